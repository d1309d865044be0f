package org.nfnet.circuit.internal;

import java.util.Collection;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.Ring;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowProgram;

/** A gate as the kernels take it. */
public final class KernelForm {
  private KernelForm() {}

  /** The flags of {@link WindowProgram} that say how to read its parameters. */
  public static int flags(Gate gate) {
    return gate.kind() == GateKind.CONSERVING ? WindowProgram.CONSERVING : 0;
  }

  /** Whether it closes a ring, and so has no string of Z. */
  public static boolean closes(Gate gate, Collection<Ring> rings) {
    return !rings.isEmpty()
        && gate.kind() == GateKind.GENERAL
        && rings.contains(new Ring(gate.first(), gate.second()));
  }

  /** The six numbers of the generator whose parameters begin at a place of a vector. */
  public static double[] generator(Gate gate, double[] vector, int start) {
    double[] generator = new double[Gates.GENERATOR_SIZE];
    Generator.of(flags(gate)).write(vector, start, 1, generator, 0);
    return generator;
  }

  /** The six numbers of its own generator; see {@link Gates}. */
  public static double[] generator(Gate gate) {
    return generator(gate, gate.parameters(), 0);
  }
}
