# yaml-language-server: $schema=../entry.schema.json
title: Multiples of one spinor weight of so(2n)
algebra: D(n)
parameters: {n: 4.., s: n-1..n, a: 1.., b: 1..a}
listed: {n: 4..8, a: 1..3}
left: a w(s)
right: b w(s)
references:
  - source: derived
    components:
      - for:
          m: partitions(floor(n/2), b)
        weight: (a+b-2m(1)) w(s) + sum((m(i)-m(i+1)) w(n-2i), i=1..floor(n/2))
        rho: prod(prod(<4i-2+a+b-2j>, j=1..m(i)), i=1..floor(n/2))
