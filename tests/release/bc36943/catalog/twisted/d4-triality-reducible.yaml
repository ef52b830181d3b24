# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of so(8) twisted by triality
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: D4^(3)
parameters: {i: 1..2, j: i..2, a: 1.., b: 1..}
listed:
  - {i: 1, j: 1, a: 1, b: 1..3}
  - {i: 1, j: 2, a: 1, b: 1}
left: a w(i)
right: b w(j)
