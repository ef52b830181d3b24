# yaml-language-server: $schema=../entry.schema.json
title: The adjoint module of E8, with its singlet
algebra: E8
left: w(8)
right: w(8)
references:
  - source: westbury-zinn-justin-2024
    equation: 8.3
    note: >
      As the authors' repository BruceWestbury/exceptional-r-matrices gives it.
      The formula is the same for G2, D4, F4, E6, E7 and E8, with 6n the dual Coxeter number.
    convention: |
      Q = q
      x = Q^(-2y)
    where: |
      n = 5
      [m] = (Q^m - Q^-m)/(Q - 1/Q)
      G = [2n][3n][n+1][y]/([6n][2n+y])
      d = [6n+1][5n-1][4n]/([n+1][2n])
      k = [3n][6n+2][4n-2]/([n][n+1][3n+1][2n-1])
    formula: >
      [n+1] + [y] (Q^(n+y) S^-1 - Q^(-n-y) S)/(Q - 1/Q)
      + G (T - [n] K - B/[n] - [2y]/([y][3n+y]) * E
      + ([6n][2n+y]/([3n][3n+y]) - 1) U/[n]
      - ([12n+2y]/([6n+y][3n+y]) + 2/[n]) O)
    components:
      - {weight: 2 w(8), where: S = Q^-2}
      - {weight: w(7), where: S = -1}
      - {weight: w(1), where: S = Q^(2n+2)}
      - weight: w(8)
        where: |
          S = [[-Q^(6n), 0, 0], [0, 0, 1], [0, 1, 0]]
          K = diag(k, 0, 0)
          T = [[0, 1, 1], [k, 0, 0], [k, 0, 0]]
          B = [[0, 0, 0], [0, 1, 1], [0, 1, 1]]
      - weight: 0
        where: |
          S = diag(Q^(12n), 1)
          U = diag(d, 0)
          E = [[0, 1], [d, 0]]
          O = diag(0, 1)
