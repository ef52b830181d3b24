# yaml-language-server: $schema=../entry.schema.json
title: Antisymmetric tensors of gl(m|n)
algebra: gl(m|n)
parameters: {m: 1.., n: 1.., a: 1.., b: 1..a}
listed: {m: 1..3, n: 1..4-m, a: 2..3}
left: alt(a)
right: alt(b)
references:
  - source: delius-gould-links-zhang-1994
    equation: 4.17
    note: >-
      The paper takes m ≥ a. With Young diagrams in place of its weights (4.13) and (4.14), the formula holds for every m.
    components:
      - for: {c: 0..b}
        weight: columns(a+c, b-c)
        rho: prod(<2i+a-b>, i=1..c)
