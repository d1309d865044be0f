// Three Trotter steps of a Hubbard chain with three sites. Qubits 0-2 are spin up and 3-5 spin down.
OPENQASM 3.0;
include "stdgates.inc";
gate hop(t) a, b { rxx(t) a, b; ryy(t) a, b; }
qubit[6] q;
x q[0];
x q[2];
x q[4];
for int step in [1:3] {
  for int i in {0, 1, 3, 4} { hop(0.4) q[i], q[i + 1]; }
  for int i in [0:2] { cp(-0.2) q[i], q[i + 3]; }
}
for int i in {0, 1, 3, 4} { hop(0.4) q[i], q[i + 1]; }
