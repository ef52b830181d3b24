# yaml-language-server: $schema=../entry.schema.json
title: Multiples of the vector weight of so(2n), by partitions
algebra: D(n)
parameters: {n: 4.., a: 1.., b: 1..a}
listed: {n: 4..8, a: 1..3}
left: a w(1)
right: b w(1)
references:
  - source: derived
    components:
      - for:
          m: partitions(2, b)
        weight: (a+b-2m(1)) w(1) + (m(1)-m(2)) w(2)
        rho: prod(<2+a+b-2j>, j=1..m(1)) prod(<2n-2+a+b-2j>, j=1..m(2))
