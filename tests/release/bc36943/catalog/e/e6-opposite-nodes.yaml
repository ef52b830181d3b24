# yaml-language-server: $schema=../entry.schema.json
title: Multiples of ω1 and of ω6 of E6
algebra: E6
parameters: {a: 1.., b: 1..}
listed: {a: 1..3, b: 1..3}
left: a w(1)
right: b w(6)
references:
  - source: derived
    components:
      - for:
          m: partitions(2, min(a, b))
        weight: (a-m(1)) w(1) + (b-m(1)) w(6) + (m(1)-m(2)) w(2)
        rho: prod(<6+a+b-2j>, j=1..m(1)) prod(<12+a+b-2j>, j=1..m(2))
