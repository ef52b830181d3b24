# yaml-language-server: $schema=../entry.schema.json
title: Symmetric tensors of gl(m|n)
algebra: gl(m|n)
parameters: {m: 1.., n: 1.., a: 1.., b: 1..a}
listed:
  - {m: 1..3, n: 1..4-m, a: 2..3}
  - {m: 1..5, n: 1..6-m, a: 1}
left: sym(a)
right: sym(b)
names:
  - {name: Perk–Schultz model, for: {a: 1}, source: delius-gould-links-zhang-1994}
  - {name: free-fermion model, for: {m: 1, n: 1, a: 1}, source: delius-gould-links-zhang-1994}
  - {name: XX spin chain, for: {m: 1, n: 1, a: 1}}
  - {name: supersymmetric t-J chain, for: {m: 2, n: 1, a: 1}, source: zhang-1995}
references:
  - source: delius-gould-links-zhang-1994
    equation: 4.9
    note: >-
      The paper takes m ≥ a. With Young diagrams in place of its weights (4.6), the formula holds for every m.
      Its (4.11) is the 9 × 9 matrix for the vector module of gl(2|1): ours, with the two factors exchanged.
    components:
      - for: {c: 0..b}
        weight: rows(a+b-c, c)
        rho: prod(<a+b-2i+2>, i=1..c)
