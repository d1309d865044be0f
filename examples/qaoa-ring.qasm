OPENQASM 3;
include "stdgates.inc";
input float gamma;
input float beta;
const int n = 100;
qubit[n] q;
h q;
for int j in [0:n - 1] {
  rzz(gamma) q[j], q[(j + 1) % n];
}
rx(2 * beta) q;
