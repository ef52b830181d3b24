# yaml-language-server: $schema=../entry.schema.json
title: Symmetric tensors of twisted sl(2n)
description: The weights are those of sp(2n), and the modules are the symmetric powers of its vector module.
algebra: A(2n-1)^(2)
parameters: {n: 2.., a: 1.., b: 1..a}
listed: {n: 2..8, a: 1..3}
left: a w(1)
right: b w(1)
references:
  - source: derived
    note: By the graph rule that Delius, Gould and Zhang gave for twisted algebras in 1996.
    components:
      - for: {c: 0..b, d: 0..c}
        weight: (a+b-2c) w(1) + (c-d) w(2)
        rho: prod(<2+a+b-2i>, i=1..c) prod(<2n+a+b-2j>^-, j=1..d)
