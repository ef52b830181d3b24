# yaml-language-server: $schema=../entry.schema.json
title: Antisymmetric tensors of sl(n+1)
algebra: A(n)
parameters: {n: 1.., a: 1..n, b: 1..a}
listed: {n: 1..8}
left: w(a)
right: w(b)
names:
  - {name: affine Toda solitons of type A, for: {n: 2..}, source: delius-gould-zhang-1994}
references:
  - source: delius-gould-zhang-1994
    equation: 4.17
    components:
      - for:
          c: 0..min(b, n+1-a)
        weight: w(a+c) + w(b-c)
        rho: prod(<2i+a-b>, i=1..c)
    misprint:
      note: >
        The section is headed sl(n+1) but computes in sl(n). With the printed upper limit min(b, n−a)
        the last component is lost whenever a + b > n, and the dimensions no longer add up.
        The limit is min(b, n+1−a).
      components:
        - for:
            c: 0..min(b, n-a)
          weight: w(a+c) + w(b-c)
          rho: prod(<2i+a-b>, i=1..c)
