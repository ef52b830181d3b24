# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of so(2n)
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: D(n)
parameters: {n: 4.., i: 1..n, j: i..n, a: 1.., b: 1..}
listed:
  - {n: 4..8, i: 1, j: 2, a: 1, b: 1}
  - {n: 4, i: 1, j: 2, a: 2, b: 1}
  - {n: 4..8, i: 2, j: 2, a: 1, b: 1}
  - {n: 4, i: 2, j: 3, a: 1, b: 1..2}
  - {n: 5, i: 2, j: 4, a: 1, b: 1}
  - {n: 4, i: 2, j: 4, a: 1, b: 1..2}
  - {n: 5, i: 2, j: 5, a: 1, b: 1}
left: a w(i)
right: b w(j)
