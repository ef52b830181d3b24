# yaml-language-server: $schema=../entry.schema.json
title: The 26-dimensional representation of F4
algebra: F4
left: w(4)
right: w(4)
references:
  - source: delius-gould-zhang-1994
    equation: 4.64
    note: The paper normalises on the trivial component, so its formula is ours times ⟨−8⟩⟨−18⟩.
    components:
      - {weight: 0, rho: 1}
      - {weight: w(1), rho: <-18>}
      - {weight: 2 w(4), rho: <-18><-8>}
      - {weight: w(3), rho: <-18><-8><2>}
      - {weight: w(4), rho: <-18><-8><2><12>}
