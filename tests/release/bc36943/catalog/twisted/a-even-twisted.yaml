# yaml-language-server: $schema=../entry.schema.json
title: Antisymmetric tensors of twisted sl(2n+1)
description: >
  The weights are those of so(2n+1), and the modules are the exterior powers of its vector module.
  The powers j and 2n+1−j are the same module.
algebra: A(2n)^(2)
parameters: {n: 1.., r: 1..n, k: 1..r}
listed: {n: 1..8}
left: wedge(k)
right: wedge(r)
names:
  - {name: Izergin–Korepin model, for: {n: 1}, source: lima-santos-1998}
  - {name: nineteen-vertex model of Izergin and Korepin, for: {n: 1}, source: lima-santos-1998}
  - {name: Dodd–Bullough–Mikhailov model, for: {n: 1}, source: boos-et-al-2011}
  - {name: Jiber–Mikhailov–Shabat model, for: {n: 1}, source: boos-et-al-2011}
  - {name: Tzitzéica model, for: {n: 1}, source: boos-et-al-2011}
references:
  - source: derived
    note: By the graph rule that Delius, Gould and Zhang gave for twisted algebras in 1996.
    components:
      - for: {c: 0..k, d: 0..k-c}
        weight: wedge(min(r+c-d, 2n+1-r-c+d)) + wedge(k-c-d)
        rho: prod(<r-k+2i>, i=1..c) prod(<2n+1-r-k+2j>^-, j=1..d)
