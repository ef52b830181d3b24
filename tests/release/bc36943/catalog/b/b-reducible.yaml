# yaml-language-server: $schema=../entry.schema.json
title: Reducible Kirillov-Reshetikhin modules of so(2n+1)
description: >
  In each listed pair at least one module is reducible under the finite algebra, so there is no graph rule.
algebra: B(n)
parameters: {n: 2.., i: 1..n, j: i..n, a: 1.., b: 1..}
listed:
  - {n: 3..8, i: 1, j: 2, a: 1, b: 1}
  - {n: 2, i: 1, j: 2, a: 1, b: 2..3}
  - {n: 3, i: 1, j: 2, a: 2, b: 1}
  - {n: 2, i: 1, j: 2, a: 2, b: 2..3}
  - {n: 2, i: 1, j: 2, a: 3, b: 2..3}
  - {n: 4, i: 1, j: 3, a: 1, b: 1}
  - {n: 3, i: 1, j: 3, a: 1, b: 2}
  - {n: 3..8, i: 2, j: 2, a: 1, b: 1}
  - {n: 2, i: 2, j: 2, a: 1, b: 2..3}
  - {n: 2, i: 2, j: 2, a: 2, b: 2..3}
  - {n: 2, i: 2, j: 2, a: 3, b: 3}
  - {n: 3, i: 2, j: 3, a: 1, b: 1..2}
  - {n: 4, i: 2, j: 4, a: 1, b: 1}
  - {n: 3, i: 3, j: 3, a: 1, b: 2}
left: a w(i)
right: b w(j)
