# The works that entries cite, by key.
delius-gould-zhang-1994:
  authors: G. W. Delius, M. D. Gould and Y.-Z. Zhang
  title: On the construction of trigonometric solutions of the Yang-Baxter equation
  journal: Nucl. Phys. B 432, 377
  year: 1994
  url: https://arxiv.org/abs/hep-th/9405030

fujita-oh-2021:
  authors: R. Fujita and S.-j. Oh
  title: Q-data and representation theory of untwisted quantum affine algebras
  year: 2021

lima-santos-1998:
  authors: A. Lima-Santos
  title: Bethe Ansätze for 19-vertex Models
  year: 1998
  url: https://arxiv.org/abs/hep-th/9807219
