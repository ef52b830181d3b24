# yaml-language-server: $schema=../entry.schema.json
title: A symmetric traceless tensor and the spinor of so(2n+1)
algebra: B(n)
parameters: {n: 2.., a: 1..}
listed: {n: 2..8, a: 1..3}
left: a w(1)
right: w(n)
references:
  - source: derived
    components:
      - {weight: a w(1) + w(n), rho: 1}
      - {weight: (a-1) w(1) + w(n), rho: <a+n-1/2>}
