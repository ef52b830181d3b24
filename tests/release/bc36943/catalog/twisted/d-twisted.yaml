# yaml-language-server: $schema=../entry.schema.json
title: Spinors of twisted so(2n+2)
description: The weights are those of so(2n+1), and the highest weights are multiples of its spinor's.
algebra: D(n+1)^(2)
parameters: {n: 2.., a: 1.., b: 1..a}
listed: {n: 2..8, a: 1..3}
left: a w(n)
right: b w(n)
references:
  - source: derived
    note: By the graph rule that Delius, Gould and Zhang gave for twisted algebras in 1996.
    components:
      - for: {m: "partitions(n, b)"}
        weight: (a+b) w(n) - sum(m(i) eps(n+1-i), i=1..n)
        rho: prod(prod(<i+(a+b)/2-j>^-[i even], j=1..m(i)), i=1..n)
