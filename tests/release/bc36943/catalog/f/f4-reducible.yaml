# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of F4
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: F4
parameters: {i: 1..4, j: i..4, a: 1.., b: 1..}
listed:
  - {i: 1, j: 1, a: 1, b: 1}
  - {i: 1, j: 4, a: 1, b: 1}
left: a w(i)
right: b w(j)
