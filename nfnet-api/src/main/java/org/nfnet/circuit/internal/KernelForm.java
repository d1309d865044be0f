package org.nfnet.circuit.internal;

import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.form.internal.Generator;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowProgram;

/** A gate as the kernels take it. */
public final class KernelForm {
  private KernelForm() {}

  /** The flags of {@link WindowProgram} that say how to read its parameters. */
  public static int flags(Gate gate) {
    return gate.kind() == GateKind.CONSERVING ? WindowProgram.CONSERVING : 0;
  }

  /** The six numbers of its generator; see {@link Gates}. */
  public static double[] generator(Gate gate) {
    double[] generator = new double[Gates.GENERATOR_SIZE];
    Generator.of(flags(gate)).write(gate.parameters(), 0, 1, generator, 0);
    return generator;
  }
}
