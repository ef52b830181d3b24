# yaml-language-server: $schema=../entry.schema.json
title: A fundamental module of sp(2n) and a multiple of the last weight
algebra: C(n)
parameters: {n: 2.., r: 1..n, b: 1..}
listed: {n: 2..8, b: 1..3}
left: w(r)
right: b w(n)
references:
  - source: derived
    components:
      - for: {k: 0..r}
        weight: (b-1) w(n) + w(n-k) + w(r-k)
        rho: prod(<n-r+2b+2j>, j=1..k)
