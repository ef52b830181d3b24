# yaml-language-server: $schema=../entry.schema.json
title: The dual vector module of gl(m|n)
algebra: gl(m|n)
parameters: {m: 1.., n: 1..}
listed: {m: 1..5, n: 1..6-m}
left: dual
right: dual
references:
  - source: derived
    note: The highest weight of the dual has squared length −1, so q and 1/q change places.
    components:
      - {weight: -2 eps(m+n), rho: 1}
      - {weight: -eps(m+n-1) - eps(m+n), rho: <-2>}
