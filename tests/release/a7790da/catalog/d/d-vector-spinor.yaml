# yaml-language-server: $schema=../entry.schema.json
title: Multiples of the vector weight and of a spinor weight of so(2n)
algebra: D(n)
parameters: {n: 4.., s: n-1..n, a: 1.., b: 1..}
listed: {n: 4..8, a: 1..3, b: 1..3}
left: a w(1)
right: b w(s)
references:
  - source: derived
    components:
      - for:
          m: 0..min(a, b)
        weight: (a-m) w(1) + (b-m) w(s) + m w(2n-1-s)
        rho: prod(<n+a+b-2j>, j=1..m)
