# yaml-language-server: $schema=../entry.schema.json
title: Multiples of the two spinor weights of so(2n)
algebra: D(n)
parameters: {n: 4.., a: 1.., b: 1..}
listed: {n: 4..8, a: 1..3, b: 1..3}
left: a w(n-1)
right: b w(n)
references:
  - source: derived
    components:
      - for:
          m: partitions(floor((n-1)/2), min(a, b))
        weight: (a-m(1)) w(n-1) + (b-m(1)) w(n) + sum((m(i)-m(i+1)) w(n-2i-1), i=1..floor((n-1)/2))
        rho: prod(prod(<4i+a+b-2j>, j=1..m(i)), i=1..floor((n-1)/2))
