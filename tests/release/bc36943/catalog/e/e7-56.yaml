# yaml-language-server: $schema=../entry.schema.json
title: The 56-dimensional representation of E7
algebra: E7
left: w(7)
right: w(7)
references:
  - source: derived
    components:
      - {weight: 2 w(7), rho: 1}
      - {weight: w(6), rho: <2>}
      - {weight: w(1), rho: <2><10>}
      - {weight: 0, rho: <2><10><18>}
