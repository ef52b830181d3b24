# yaml-language-server: $schema=../entry.schema.json
title: The vector module of gl(m|n) and its dual, for m ≠ n
description: For m = n the product is not completely reducible, and has no projectors.
algebra: gl(m|n)
parameters: {m: 1.., n: 1..}
listed:
  - {m: 1..2, n: m+1..6-m}
  - {m: 2..5, n: "1..min(m-1, 6-m)"}
left: vector
right: dual
references:
  - source: derived
    components:
      - {weight: eps(1) - delta(n), rho: 1}
      - {weight: 0, rho: <m-n>}
