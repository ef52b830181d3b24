(*
  The Yang-Baxter Atlas: A2 [1, 1] [1, 0]
  operator: The braiding Rcheck, from kron(V, W) to kron(W, V)
  modules: V has Dynkin labels [1, 1] and dimension 8; W has [1, 0] and dimension 3. They are
    modules of A2, with nodes numbered as in Bourbaki.
  basis: Each basis runs from the highest weight down, and each vector is F_i of an earlier one. The
    left and right weights are the Dynkin labels of v_0, v_1, ... and w_0, w_1, ... A module has the
    same basis in every pair.
  indices: Matrices act on column vectors. kron is the tensor product, ordered as in numpy.kron:
    counting from 0, kron(v_i, w_j) has index i*dim(W) + j and kron(w_j, v_i) has index j*dim(V) +
    i. Rcheck has columns in kron(V, W) and rows in kron(W, V). R = P Rcheck, with P the flip, has
    both in kron(V, W).
  yang_baxter: On kron(U, V, W): kron(Rcheck_VW, 1) kron(1, Rcheck_UW) kron(Rcheck_UV, 1) = kron(1,
    Rcheck_UV) kron(Rcheck_UW, 1) kron(1, Rcheck_VW). Equivalently R_12 R_13 R_23 = R_23 R_13 R_12.
  normalisation: The braiding Rcheck maps kron(v_0, w) to q^(wt v_0, wt w - wt w_0) kron(w, v_0),
    where the exponent is an inner product of weights. The universal R-matrix gives q^(wt v_0, wt
    w_0) Rcheck. For V = W, a crossing of a knot is q^(-(2 rho, wt v_0)) Rcheck.
  q: q is that of Delius, Gould and Zhang (1994). Short roots have squared length 2.
  coproduct: Delta(E_i) = kron(E_i, K_i) + kron(1, E_i), Delta(F_i) = kron(F_i, 1) + kron(1/K_i,
    F_i), and [E_i, F_i] = (K_i - 1/K_i)/(q - 1/q).
  left_weights: [[1, 1], [2, -1], [-1, 2], [0, 0], [0, 0], [1, -2], [-2, 1], [-1, -1]]
  right_weights: [[1, 0], [-1, 1], [0, -1]]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
    Rules do not reach inside a SparseArray: substitute with Normal[m] /. rules.
*)
With[{v = {
1,
1/q,
1/q^2,
-(1 - q^2)/q^2,
-(1 - q^4)/q^4,
-(1 - q^2)/q^3,
-(1 - q^4)/q^3,
(1 - q^2)/q^5,
(1 - q^4)/q^5,
(1 - q^2)/q^3,
-(1 - q^2)/(q*(1 + q^2))}},
SparseArray[{
{1,1}->v[[1]],
{2,4}->v[[1]],
{3,7}->v[[2]],
{4,10}->v[[2]],
{5,13}->v[[2]],
{6,16}->v[[2]],
{7,19}->v[[3]],
{8,22}->v[[3]],
{9,2}->v[[2]],
{9,7}->v[[4]],
{10,5}->v[[3]],
{10,10}->v[[5]],
{10,13}->v[[6]],
{11,8}->v[[1]],
{12,11}->v[[2]],
{12,19}->v[[7]],
{13,14}->v[[2]],
{14,17}->v[[3]],
{14,22}->v[[6]],
{15,20}->v[[1]],
{16,23}->v[[2]],
{17,3}->v[[3]],
{17,5}->v[[6]],
{17,10}->v[[8]],
{17,13}->v[[4]],
{18,6}->v[[2]],
{18,16}->v[[4]],
{19,9}->v[[3]],
{19,11}->v[[6]],
{19,14}->v[[5]],
{19,19}->v[[9]],
{20,12}->v[[2]],
{20,22}->v[[4]],
{21,15}->v[[2]],
{21,17}->v[[4]],
{21,22}->v[[10]],
{22,18}->v[[1]],
{23,21}->v[[2]],
{23,23}->v[[11]],
{24,24}->v[[1]]}, {24,24}]]
