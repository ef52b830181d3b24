# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of twisted E6
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: E6^(2)
parameters: {i: 1..4, j: i..4, a: 1.., b: 1..}
listed:
  - {i: 4, j: 4, a: 1, b: 1}
left: a w(i)
right: b w(j)
