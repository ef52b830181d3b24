# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of twisted so(2n+2)
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: D(n+1)^(2)
parameters: {n: 2.., i: 1..n, j: i..n, a: 1.., b: 1..}
listed:
  - {n: 6..8, i: 1, j: 1, a: 1, b: 1}
  - {n: 4..5, i: 1, j: 1, a: 1, b: 1..2}
  - {n: 2..3, i: 1, j: 1, a: 1, b: 1..3}
  - {n: 2, i: 1, j: 1, a: 2, b: 2..3}
  - {n: 3..5, i: 1, j: 2, a: 1, b: 1}
  - {n: 2, i: 1, j: 2, a: 1, b: 1..3}
  - {n: 3, i: 1, j: 2, a: 2, b: 1}
  - {n: 2, i: 1, j: 2, a: 2, b: 1..3}
  - {n: 2, i: 1, j: 2, a: 3, b: 1..3}
  - {n: 3, i: 1, j: 3, a: 1, b: 1..3}
  - {n: 3, i: 1, j: 3, a: 2, b: 1}
  - {n: 3, i: 1, j: 3, a: 3, b: 1}
  - {n: 4, i: 1, j: 4, a: 1, b: 1}
  - {n: 4, i: 1, j: 4, a: 2, b: 1}
  - {n: 5, i: 1, j: 5, a: 1, b: 1}
  - {n: 6, i: 1, j: 6, a: 1, b: 1}
  - {n: 3, i: 2, j: 2, a: 1, b: 1}
  - {n: 3, i: 2, j: 3, a: 1, b: 1..2}
  - {n: 4, i: 2, j: 4, a: 1, b: 1}
left: a w(i)
right: b w(j)
