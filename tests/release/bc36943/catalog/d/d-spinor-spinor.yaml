# yaml-language-server: $schema=../entry.schema.json
title: A spinor of so(2n) with itself
algebra: D(n)
parameters: {n: 4.., s: n-1..n}
listed: {n: 4..8}
left: w(s)
right: w(s)
names:
  - {name: spinor model}
references:
  - source: delius-gould-zhang-1994
    equation: 4.44
    note: The paper prints s = n, and gets s = n − 1 by conjugation.
    components:
      - {weight: 2 w(s), rho: 1}
      - for: {a: 1..floor(n/2)}
        weight: w(n-2a)
        rho: prod(<4i-2>, i=1..a)
