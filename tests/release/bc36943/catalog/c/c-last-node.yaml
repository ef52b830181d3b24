# yaml-language-server: $schema=../entry.schema.json
title: Multiples of the last fundamental weight of sp(2n)
algebra: C(n)
parameters: {n: 2.., a: 1.., b: 1..a}
listed: {n: 2..8, a: 1..3}
left: a w(n)
right: b w(n)
references:
  - source: derived
    components:
      - for:
          m: partitions(n, b)
        weight: (a+b-2m(1)) w(n) + sum(2 (m(i)-m(i+1)) w(n-i), i=1..n)
        rho: prod(prod(<2i+2+2(a+b-2j)>, j=1..m(i)), i=1..n)
