package org.nfnet.compiler.internal.qubit;

import static org.nfnet.compiler.internal.qubit.Unitary.H;
import static org.nfnet.compiler.internal.qubit.Unitary.I;
import static org.nfnet.compiler.internal.qubit.Unitary.X;
import static org.nfnet.compiler.internal.qubit.Unitary.Y;
import static org.nfnet.compiler.internal.qubit.Unitary.Z;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;

/**
 * The gates of qelib1.inc, stdgates.inc and hqslib1.inc, Braket's, and those that exporters use
 * without defining.
 */
public final class StandardGates {
  /** The standard gates on three or more qubits. */
  private static final Set<String> TOO_WIDE =
      Set.of("ccx", "ccnot", "ccz", "cswap", "rccx", "rc3x", "c3x", "c3sqrtx", "c4x");

  private static final Map<String, StandardGate> GATES = new HashMap<>();

  static {
    Unitary sx = X.rotation(Math.PI / 2).phased(Math.PI / 4);
    fixed("id i", I);
    fixed("x", X);
    fixed("y", Y);
    fixed("z", Z);
    fixed("h", H);
    fixed("s", phase(Math.PI / 2));
    fixed("sdg si", phase(-Math.PI / 2));
    fixed("t", phase(Math.PI / 4));
    fixed("tdg ti", phase(-Math.PI / 4));
    fixed("sx v", sx);
    fixed("sxdg vi", sx.adjoint());
    add("rx", 1, 1, true, a -> X.rotation(a[0]));
    add("ry", 1, 1, true, a -> Y.rotation(a[0]));
    add("rz Rz", 1, 1, true, a -> Z.rotation(a[0]));
    add("p phase u1 phaseshift", 1, 1, true, a -> phase(a[0]));
    add("r U1q prx", 2, 1, true, a -> axis(a[1]).rotation(a[0]));
    add("gpi", 1, 1, true, a -> axis(a[0]));
    add("gpi2", 1, 1, true, a -> axis(a[0]).rotation(Math.PI / 2));
    add("U u u3", 3, 1, false, a -> u(a[0], a[1], a[2]));
    add("u2", 2, 1, false, a -> u(Math.PI / 2, a[0], a[1]));
    add("u0 delay", 1, 1, false, a -> I);
    add("gphase", 1, 0, true, a -> I.phased(a[0]));

    fixed("CX cx cnot", X.controlled());
    fixed("cy", Y.controlled());
    fixed("cz", Z.controlled());
    fixed("ch", H.controlled());
    fixed("csx cv", sx.controlled());
    fixed("cs", phase(Math.PI / 2).controlled());
    fixed("csdg", phase(-Math.PI / 2).controlled());
    fixed("dcx", X.controlled().times(Unitary.SWAP));
    fixed("ecr", X.tensor(I).plus(Y.tensor(X).scaled(-1, 0)).scaled(Math.sqrt(0.5), 0));
    fixed("ZZ", Z.tensor(Z).rotation(Math.PI / 2));
    fixed("swap", Unitary.SWAP);
    fixed("iswap", hop(-Math.PI, -Math.PI));
    add("xy", 1, 2, true, a -> hop(-a[0], -a[0]));
    add("xx_plus_yy", 2, 2, true, a -> phase(-a[1]).tensor(I).carry(hop(a[0], a[0])));
    add("xx_minus_yy", 2, 2, true, a -> I.tensor(phase(a[1])).carry(hop(a[0], -a[0])));
    add("pswap", 1, 2, false, a -> Unitary.SWAP.times(Z.tensor(Z).rotation(a[0])));
    add("ms", 3, 2, true, a -> axis(a[0]).tensor(axis(a[1])).rotation(a[2]));
    add("Rxxyyzz", 3, 2, true, a -> hop(2 * a[0], 2 * a[1]).times(Z.tensor(Z).rotation(a[2])));
    add("cphaseshift00", 1, 2, true, a -> X.tensor(X).carry(phase(a[0]).controlled()));
    add("cphaseshift01", 1, 2, true, a -> X.tensor(I).carry(phase(a[0]).controlled()));
    add("cphaseshift10", 1, 2, true, a -> I.tensor(X).carry(phase(a[0]).controlled()));
    add("crx", 1, 2, true, a -> X.rotation(a[0]).controlled());
    add("cry", 1, 2, true, a -> Y.rotation(a[0]).controlled());
    add("crz", 1, 2, true, a -> Z.rotation(a[0]).controlled());
    add("cp cphase cu1 cphaseshift", 1, 2, true, a -> phase(a[0]).controlled());
    add("cu3", 3, 2, true, a -> u(a[0], a[1], a[2]).controlled());
    add("cu", 4, 2, true, a -> u(a[0], a[1], a[2]).phased(a[3]).controlled());
    add("rxx xx", 1, 2, true, a -> X.tensor(X).rotation(a[0]));
    add("ryy yy", 1, 2, true, a -> Y.tensor(Y).rotation(a[0]));
    add("rzz zz RZZ", 1, 2, true, a -> Z.tensor(Z).rotation(a[0]));
    add("rzx", 1, 2, true, a -> Z.tensor(X).rotation(a[0]));
  }

  private StandardGates() {}

  public static StandardGate named(String name) {
    StandardGate gate = GATES.get(name);
    if (gate == null) {
      throw new IllegalArgumentException(
          TOO_WIDE.contains(name)
              ? "The gate "
                  + name
                  + " acts on three or more qubits and is not free-fermion. Use a general simulator"
                  + " for this circuit."
              : "The gate "
                  + Checks.quote(name)
                  + " is unknown, or opaque. Define it with a gate statement before its first use;"
                  + " names are case-sensitive.");
    }
    return gate;
  }

  /** cos φ X + sin φ Y. */
  private static Unitary axis(double phi) {
    return phase(phi).carry(X);
  }

  /** exp(-i (x XX + y YY) / 4). */
  private static Unitary hop(double x, double y) {
    return X.tensor(X).rotation(x / 2).times(Y.tensor(Y).rotation(y / 2));
  }

  private static void fixed(String names, Unitary matrix) {
    add(names, 0, matrix.size() / 2, true, a -> matrix);
  }

  private static void add(
      String names,
      int parameters,
      int qubits,
      boolean phaseAgreed,
      Function<double[], Unitary> matrix) {
    for (String name : names.split(" ", -1)) {
      GATES.put(name, new StandardGate(parameters, qubits, phaseAgreed, matrix));
    }
  }

  /** diag(1, exp(iλ)). */
  private static Unitary phase(double lambda) {
    return Z.rotation(lambda).phased(lambda / 2);
  }

  private static Unitary u(double theta, double phi, double lambda) {
    return phase(phi).times(Y.rotation(theta)).times(phase(lambda));
  }
}
