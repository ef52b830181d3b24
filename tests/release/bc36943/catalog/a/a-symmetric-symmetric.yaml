# yaml-language-server: $schema=../entry.schema.json
title: Symmetric tensors of sl(n+1)
algebra: A(n)
parameters: {n: 1.., a: 1.., b: 1..a}
listed:
  - {n: 1..8, a: 1..3}
  - {n: 1, a: 4..8}
  - {n: 2, a: 4}
left: a w(1)
right: b w(1)
names:
  - {name: six-vertex model, for: {n: 1, a: 1}}
  - {name: Heisenberg XXZ spin chain, for: {n: 1, a: 1}}
  - {name: nineteen-vertex model, for: {n: 1, a: 2, b: 2}, source: lima-santos-1998}
  - {name: Zamolodchikov–Fateev model, for: {n: 1, a: 2, b: 2}, source: lima-santos-1998}
  - {name: higher-spin XXZ chain, for: {n: 1, a: 2.., b: a}}
  - {name: sl(n) vector model, for: {a: 1}}
references:
  - source: delius-gould-zhang-1994
    equation: 4.9
    components:
      - for: {c: 0..b}
        weight: (a+b-2c) w(1) + c w(2)
        rho: prod(<a+b-2i+2>, i=1..c)
