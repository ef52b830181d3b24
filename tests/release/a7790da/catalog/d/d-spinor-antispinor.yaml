# yaml-language-server: $schema=../entry.schema.json
title: The spinor and the antispinor of so(2n)
algebra: D(n)
parameters: {n: 4..}
listed: {n: 4..8}
left: w(n)
right: w(n-1)
names:
  - {name: spinor–antispinor model}
references:
  - source: delius-gould-zhang-1994
    equation: 4.45
    components:
      - {weight: w(n) + w(n-1), rho: 1}
      - for: {a: 1..floor((n-1)/2)}
        weight: w(n-2a-1)
        rho: prod(<4i>, i=1..a)
    misprint:
      note: >
        The printed sum repeats the components λ(n−2a) of (4.44), none of which occurs in this product.
        The paper's own graph (4.42) has λ(n−2a−1), with a up to ⌊(n−1)/2⌋.
      components:
        - {weight: w(n) + w(n-1), rho: 1}
        - for: {a: 1..floor(n/2)}
          weight: w(n-2a)
          rho: prod(<4i>, i=1..a)
