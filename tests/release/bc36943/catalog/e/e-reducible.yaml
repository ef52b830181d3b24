# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of E6, E7 and E8
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: E(n)
parameters: {n: 6..8, i: 1..n, j: i..n, a: 1.., b: 1..}
listed:
  - {n: 7, i: 1, j: 1, a: 1, b: 1}
  - {n: 6, i: 1, j: 2, a: 1, b: 1}
  - {n: 7, i: 1, j: 7, a: 1, b: 1}
  - {n: 6, i: 2, j: 2, a: 1, b: 1}
  - {n: 8, i: 8, j: 8, a: 1, b: 1}
left: a w(i)
right: b w(j)
