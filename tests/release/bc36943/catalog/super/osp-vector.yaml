# yaml-language-server: $schema=../entry.schema.json
title: The vector module of osp(m|2n), for m ≠ 2n
description: >-
  The Young diagrams stand for traceless tensors. For m = 2n the product is not completely reducible, and has no projectors.
algebra: osp(m|2n)
parameters: {n: 1.., m: 1..}
listed:
  - {n: 1..3, m: "1..min(2n-1, 8-2n)"}
  - {n: 1, m: 3..6}
left: vector
right: vector
names:
  - {name: osp(1|2) nineteen-vertex model, for: {n: 1, m: 1}, source: lima-santos-1998}
references:
  - source: derived
    components:
      - {weight: rows(2), rho: 1}
      - {weight: "rows(1, 1)", rho: <2>}
      - {weight: 0, rho: <2n-m+2>}
