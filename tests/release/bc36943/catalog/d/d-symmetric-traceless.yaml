# yaml-language-server: $schema=../entry.schema.json
title: Symmetric traceless tensors of so(2n)
algebra: D(n)
parameters: {n: 4.., a: 1.., b: 1..a}
listed: {n: 4..8, a: 1..3}
left: a w(1)
right: b w(1)
names:
  - {name: orthogonal vector model, for: {a: 1}}
references:
  - source: delius-gould-zhang-1994
    equation: 4.49
    components:
      - for: {c: 0..b, d: 0..c}
        weight: (a+b-2c) w(1) + (c-d) w(2)
        rho: prod(<2+a+b-2i>, i=1..c) prod(<2n-2+a+b-2j>, j=1..d)
    misprint:
      note: >
        The printed ⟨2n−1+a+b−2j⟩ is the value for so(2n+1), from (4.32). The paper's own difference of
        Casimir values for so(2n), (4.48), gives ⟨2n−2+a+b−2j⟩.
      components:
        - for: {c: 0..b, d: 0..c}
          weight: (a+b-2c) w(1) + (c-d) w(2)
          rho: prod(<2+a+b-2i>, i=1..c) prod(<2n-1+a+b-2j>, j=1..d)
