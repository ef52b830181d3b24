# yaml-language-server: $schema=../entry.schema.json
title: Multiples of ω7 of E7
algebra: E7
parameters: {a: 1.., b: 1..a}
listed: {a: 1..3}
left: a w(7)
right: b w(7)
references:
  - source: derived
    components:
      - for:
          m: partitions(3, b)
        weight: (a+b-2m(1)) w(7) + (m(1)-m(2)) w(6) + (m(2)-m(3)) w(1)
        rho: prod(prod(<8i-6+a+b-2j>, j=1..m(i)), i=1..3)
