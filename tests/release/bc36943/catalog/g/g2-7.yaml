# yaml-language-server: $schema=../entry.schema.json
title: The seven-dimensional representation of G2
algebra: G2
left: [1, 0]
right: [1, 0]
references:
  - source: derived
    components:
      - {weight: [2, 0], rho: 1}
      - {weight: [0, 1], rho: <2>}
      - {weight: [1, 0], rho: <8>}
      - {weight: [0, 0], rho: <2><12>}
