# yaml-language-server: $schema=../entry.schema.json
title: The dual of the 27 of E6 and multiples of the 27
algebra: E6
parameters: {a: 1..}
listed: {a: 1..3}
left: w(6)
right: a w(1)
references:
  - source: delius-gould-zhang-1994
    equation: 4.58
    note: The paper's λ₁, …, λ₆ are ω₁, ω₃, ω₄, ω₅, ω₆, ω₂ here.
    components:
      - {weight: a w(1) + w(6), rho: 1}
      - {weight: (a-1) w(1) + w(2), rho: <a+5>}
      - {weight: (a-1) w(1), rho: <a+5><a+11>}
    misprint:
      note: >
        Half the difference of the paper's own Casimir values (4.57) is a + 5, not 2(a+1).
        The two agree at a = 3 only.
      components:
        - {weight: a w(1) + w(6), rho: 1}
        - {weight: (a-1) w(1) + w(2), rho: <2(a+1)>}
        - {weight: (a-1) w(1), rho: <2(a+1)><a+11>}
