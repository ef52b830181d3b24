# yaml-language-server: $schema=../entry.schema.json
title: A symmetric and an antisymmetric tensor of gl(m|n)
algebra: gl(m|n)
parameters: {m: 1.., n: 1.., a: 1.., b: 1..}
listed: {m: 1..3, n: 1..4-m, a: 2..3, b: 2..3}
left: sym(a)
right: alt(b)
references:
  - source: derived
    components:
      - weight: hook(a+1, b)
        rho: 1
      - weight: hook(a, b+1)
        rho: <a+b>
