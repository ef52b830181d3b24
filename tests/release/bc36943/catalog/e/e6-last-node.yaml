# yaml-language-server: $schema=../entry.schema.json
title: Multiples of ω6 of E6
algebra: E6
parameters: {a: 1.., b: 1..a}
listed: {a: 1..3}
left: a w(6)
right: b w(6)
references:
  - source: derived
    components:
      - for:
          m: partitions(2, b)
        weight: (a+b-2m(1)) w(6) + (m(1)-m(2)) w(5) + m(2) w(1)
        rho: prod(<2+a+b-2j>, j=1..m(1)) prod(<8+a+b-2j>, j=1..m(2))
