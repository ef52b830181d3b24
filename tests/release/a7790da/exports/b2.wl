(*
  The Yang-Baxter Atlas: B2 [1, 0] [0, 1]
  operator: Rcheck(x), from kron(V, W) to kron(W, V)
  modules: V has Dynkin labels [1, 0] and dimension 5; W has [0, 1] and dimension 4. They are
    modules of B2, with nodes numbered as in Bourbaki.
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
  left_weights: [[1, 0], [-1, 2], [0, 0], [1, -2], [-1, 0]]
  right_weights: [[0, 1], [1, -1], [-1, 1], [0, -1]]
  usage: m = Get[file]. Mathematica counts from 1, so each index below is one higher than above.
*)
With[{v = {
1,
-q^(3/2)*x*(1 - q)/(x - q^(5/2)),
q^(1/2)*x*(1 - q)/(x - q^(5/2)),
q^(1/2)*(x - q^(3/2))/(x - q^(5/2)),
-q*x*(1 - q)/(x - q^(5/2)),
x*(1 - q)/(x - q^(5/2)),
q*(x - q^(1/2))/(x - q^(5/2)),
x*(1 - q^2)/(x - q^(5/2)),
q^(1/2)*(1 - q^2)/(x - q^(5/2)),
q*(1 - q^2)/(x - q^(5/2)),
-(1 - q^2)/(q^(1/2)*(x - q^(5/2))),
-(1 - q^2)*(1 + q)/(q^(1/2)*(x - q^(5/2))),
-(1 - q^2)/(x - q^(5/2))}},
SparseArray[{
{1,1}->v[[1]],
{2,5}->v[[1]],
{3,3}->v[[2]],
{3,6}->v[[3]],
{3,9}->v[[4]],
{4,4}->v[[5]],
{4,10}->v[[6]],
{4,13}->v[[7]],
{5,8}->v[[5]],
{5,11}->v[[6]],
{5,17}->v[[7]],
{6,2}->v[[1]],
{7,3}->v[[8]],
{7,6}->v[[7]],
{7,9}->v[[9]],
{8,4}->v[[3]],
{8,10}->v[[4]],
{8,13}->v[[10]],
{9,14}->v[[1]],
{10,12}->v[[5]],
{10,15}->v[[8]],
{10,18}->v[[7]],
{11,3}->v[[7]],
{11,6}->v[[9]],
{11,9}->v[[11]],
{12,7}->v[[1]],
{13,8}->v[[3]],
{13,11}->v[[4]],
{13,17}->v[[10]],
{14,12}->v[[6]],
{14,15}->v[[7]],
{14,18}->v[[9]],
{15,19}->v[[1]],
{16,4}->v[[7]],
{16,10}->v[[9]],
{16,13}->v[[12]],
{17,8}->v[[7]],
{17,11}->v[[9]],
{17,17}->v[[12]],
{18,12}->v[[4]],
{18,15}->v[[10]],
{18,18}->v[[13]],
{19,16}->v[[1]],
{20,20}->v[[1]]}, {20,20}]]
