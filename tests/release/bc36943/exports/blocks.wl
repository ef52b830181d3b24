(*
  The Yang-Baxter Atlas: D3^(2) [1, 0] [0, 1]
  operator: Rcheck(x), from kron(V, W) to kron(W, V)
  modules: V has Dynkin labels [1, 0] and dimension 6; W has [0, 1] and dimension 4. They are
    modules of D3^(2), and their labels are those of B2, with nodes numbered as in Bourbaki.
  basis: Each basis runs from the highest weight down, and each vector is F_i of an earlier one. The
    left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... A module has the
    same basis in every pair.
  indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
    counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
    i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
    both in kron(V, W).
  yang_baxter: On kron(U, V, W): kron(Rcheck_VW(x), 1) kron(1, Rcheck_UW(x*y)) kron(Rcheck_UV(y), 1)
    = kron(1, Rcheck_UV(y)) kron(Rcheck_UW(x*y), 1) kron(1, Rcheck_VW(x)). Equivalently R_12(y)
    R_13(x*y) R_23(x) = R_23(x) R_13(x*y) R_12(y). In the rational limit x, y and x*y become u, v
    and u + v; a constant matrix has no arguments.
  normalisation: Rcheck(x) maps kron(v_0, w_0) to kron(w_0, v_0), and Rcheck_WV(1/x) Rcheck_VW(x) =
    1.
  q: q is that of Delius, Gould and Zhang (1994). Long roots have squared length 2, and q^(1/2) is
    the principal square root.
  coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
    F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q). On V, E_0 is multiplied by x and F_0 by 1/x.
  crossing: R_12^t1(x) M_1 R_21^t1(xi^2/x) inverse(M_1) is a multiple of 1, with xi = -q^2. Here
    t1 transposes on V, and R_21 = P R_WV P. M is diagonal on V, and is q^(2*rho, mu) on a vector
    of weight mu. If V is its own dual, R_12(x) is a multiple of C_1 R_21^t1(xi/x) inverse(C_1). M
    and C are the operators crossing-matrix and charge-conjugation.
  left_weights: [[1, 0], [-1, 2], [0, 0], [1, -2], [-1, 0], [0, 0]]
  right_weights: [[0, 1], [1, -1], [-1, 1], [0, -1]]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
    Rules do not reach inside a SparseArray: substitute with Normal[m] /. rules.
*)
With[{v = {
1,
-q^(3/2)*x^2*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
q^(1/2)*x^2*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
q^(1/2)*(x^2 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
-q^(3/2)*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
-q*x^2*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
x^2*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
q*(x^2 - q)/((x - q^(3/2))*(x + q^(3/2))),
-q*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
-q^(5/2)*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
q^(3/2)*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
-q^(1/2)*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
x^2*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
q*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
x*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
q^(3/2)*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
q^(1/2)*x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
-q^(1/2)*x*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
-(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
-x*(1 - q^2)/(q*(x - q^(3/2))*(x + q^(3/2))),
x*(1 - q)/((x - q^(3/2))*(x + q^(3/2))),
-(1 - q^2)*(1 + q)/((x - q^(3/2))*(x + q^(3/2))),
-q^(1/2)*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2))),
-x*(1 - q)/(q^(1/2)*(x - q^(3/2))*(x + q^(3/2))),
q^(3/2)*x*(1 - q^2)/((x - q^(3/2))*(x + q^(3/2)))}},
SparseArray[{
{1,1}->v[[1]],
{2,5}->v[[1]],
{3,3}->v[[2]],
{3,6}->v[[3]],
{3,9}->v[[4]],
{3,21}->v[[5]],
{4,4}->v[[6]],
{4,10}->v[[7]],
{4,13}->v[[8]],
{4,22}->v[[9]],
{5,8}->v[[6]],
{5,11}->v[[7]],
{5,17}->v[[8]],
{5,23}->v[[9]],
{6,3}->v[[10]],
{6,6}->v[[11]],
{6,9}->v[[12]],
{6,21}->v[[4]],
{7,2}->v[[1]],
{8,3}->v[[13]],
{8,6}->v[[8]],
{8,9}->v[[14]],
{8,21}->v[[15]],
{9,4}->v[[3]],
{9,10}->v[[4]],
{9,13}->v[[16]],
{9,22}->v[[17]],
{10,14}->v[[1]],
{11,12}->v[[6]],
{11,15}->v[[13]],
{11,18}->v[[8]],
{11,24}->v[[9]],
{12,4}->v[[10]],
{12,10}->v[[11]],
{12,13}->v[[18]],
{12,22}->v[[4]],
{13,3}->v[[8]],
{13,6}->v[[14]],
{13,9}->v[[19]],
{13,21}->v[[20]],
{14,7}->v[[1]],
{15,8}->v[[3]],
{15,11}->v[[4]],
{15,17}->v[[16]],
{15,23}->v[[17]],
{16,12}->v[[7]],
{16,15}->v[[8]],
{16,18}->v[[14]],
{16,24}->v[[21]],
{17,19}->v[[1]],
{18,8}->v[[10]],
{18,11}->v[[11]],
{18,17}->v[[18]],
{18,23}->v[[4]],
{19,4}->v[[8]],
{19,10}->v[[14]],
{19,13}->v[[22]],
{19,22}->v[[20]],
{20,8}->v[[8]],
{20,11}->v[[14]],
{20,17}->v[[22]],
{20,23}->v[[20]],
{21,12}->v[[4]],
{21,15}->v[[16]],
{21,18}->v[[23]],
{21,24}->v[[24]],
{22,16}->v[[1]],
{23,20}->v[[1]],
{24,12}->v[[10]],
{24,15}->v[[25]],
{24,18}->v[[18]],
{24,24}->v[[4]]}, {24,24}]]
