# yaml-language-server: $schema=../entry.schema.json
title: Any two rectangular modules of sl(n+1)
algebra: A(n)
parameters: {n: 1.., r: 1..n, s: r..n, a: 1.., b: 1..}
listed:
  - {n: 1..8, a: 1..3, b: 1..3}
  - {n: 1, a: 1..8, b: 4..8}
  - {n: 2, a: 1..4, b: 4}
  - {n: 2, a: 4, b: 1..3}
left: a w(r)
right: b w(s)
references:
  - source: derived
    components:
      - for:
          m: partitions(min(r, n+1-s), min(a, b))
        weight: (a-m(1)) w(r) + (b-m(1)) w(s) + sum((m(i)-m(i+1)) (w(r-i)+w(s+i)), i=1..min(r, n+1-s))
        rho: prod(prod(<s-r+2i+a+b-2j>, j=1..m(i)), i=1..min(r, n+1-s))
