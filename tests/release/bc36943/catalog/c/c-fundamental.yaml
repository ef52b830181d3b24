# yaml-language-server: $schema=../entry.schema.json
title: Fundamental modules of sp(2n)
algebra: C(n)
parameters: {n: 2.., a: 1..n, b: 1..a}
listed: {n: 2..8}
left: w(a)
right: w(b)
names:
  - {name: symplectic vector model, for: {a: 1}}
  - {name: affine Toda solitons of twisted type D, source: delius-gould-zhang-1994}
references:
  - source: delius-gould-zhang-1994
    equation: 4.38
    note: For a + b > n the limits of the sum are right, and the caption of the paper's figure is not.
    components:
      - for:
          c: 0..min(b, n-a)
          d: 0..b-c
        weight: w(a+c-d) + w(b-c-d)
        rho: prod(<a-b+2i>, i=1..c) prod(<2n+2-a-b+2j>, j=1..d)
