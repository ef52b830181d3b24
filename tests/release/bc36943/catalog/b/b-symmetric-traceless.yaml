# yaml-language-server: $schema=../entry.schema.json
title: Symmetric traceless tensors of so(2n+1)
algebra: B(n)
parameters: {n: 2.., a: 1.., b: 1..a}
listed: {n: 2..8, a: 1..3}
left: a w(1)
right: b w(1)
names:
  - {name: orthogonal vector model, for: {a: 1}}
references:
  - source: delius-gould-zhang-1994
    equation: 4.32
    note: The paper's λ₂ means ε₁ + ε₂, which is ω₂ except in B2, where it is 2ω₂.
    components:
      - for: {c: 0..b, d: 0..c}
        weight: (a+b-2c) w(1) + (c-d) wedge(2)
        rho: prod(<2+a+b-2i>, i=1..c) prod(<2n-1+a+b-2j>, j=1..d)
