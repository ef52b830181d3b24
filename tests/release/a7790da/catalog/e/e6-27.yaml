# yaml-language-server: $schema=../entry.schema.json
title: The 27 of E6 and its multiples
algebra: E6
parameters: {a: 1..}
listed: {a: 1..3}
left: w(1)
right: a w(1)
references:
  - source: delius-gould-zhang-1994
    equation: 4.55
    note: The paper's λ₁, …, λ₆ are ω₁, ω₃, ω₄, ω₅, ω₆, ω₂ here.
    components:
      - {weight: (a+1) w(1), rho: 1}
      - {weight: (a-1) w(1) + w(3), rho: <a+1>}
      - {weight: (a-1) w(1) + w(6), rho: <a+1><a+7>}
