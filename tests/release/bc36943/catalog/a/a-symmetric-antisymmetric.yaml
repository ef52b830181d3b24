# yaml-language-server: $schema=../entry.schema.json
title: A symmetric and an antisymmetric tensor of sl(n+1)
algebra: A(n)
parameters: {n: 1.., a: 1.., b: 1..n}
listed:
  - {n: 1..8, a: 1..3}
  - {n: 1, a: 4..8}
  - {n: 2, a: 4}
left: a w(1)
right: w(b)
references:
  - source: delius-gould-zhang-1994
    equation: 4.13
    components:
      - {weight: a w(1) + w(b), rho: 1}
      - {weight: (a-1) w(1) + w(b+1), rho: <a+b>}
