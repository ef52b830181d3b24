# yaml-language-server: $schema=../entry.schema.json
title: The spinor of so(2n+1)
algebra: B(n)
parameters: {n: 2..}
listed: {n: 2..8}
left: w(n)
right: w(n)
names:
  - {name: spinor model}
references:
  - source: delius-gould-zhang-1994
    equation: 4.21–4.25
    components:
      - {weight: 2 w(n), rho: 1}
      - when: n even
        for: {a: 0..n/2-1}
        weight: w(2a)
        rho: prod(<4i-1>, i=1..n/2-a)
      - when: n even
        for: {a: 0..n/2-1}
        weight: w(2a+1)
        rho: prod(<4i-3>, i=1..n/2-a)
      - when: n odd
        for: {a: 0..(n-1)/2}
        weight: w(2a)
        rho: prod(<4i-3>, i=1..(n+1)/2-a)
      - when: n odd
        for: {a: 0..(n-1)/2-1}
        weight: w(2a+1)
        rho: prod(<4i-1>, i=1..(n-1)/2-a)
