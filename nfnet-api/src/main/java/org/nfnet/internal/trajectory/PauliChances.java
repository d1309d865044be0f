package org.nfnet.internal.trajectory;

import java.util.List;
import org.nfnet.circuit.internal.Step;
import org.nfnet.kernel.WindowProgram;

/** The chance of each Pauli on one qubit, after some channels. */
record PauliChances(double none, double x, double y, double z) {
  static final PauliChances NO_ERROR = new PauliChances(1, 0, 0, 0);

  /** These, and then one of some letters, with a probability that they share. */
  PauliChances then(String letters, double probability) {
    double each = letters.isEmpty() ? 0 : probability / letters.length();
    double byX = letters.contains("X") ? each : 0;
    double byY = letters.contains("Y") ? each : 0;
    double byZ = letters.contains("Z") ? each : 0;
    double stays = 1 - probability;
    return new PauliChances(
        stays * none + byX * x + byY * y + byZ * z,
        stays * x + byX * none + byY * z + byZ * y,
        stays * y + byX * z + byY * none + byZ * x,
        stays * z + byX * y + byY * x + byZ * none);
  }

  /** The tables of {@link WindowProgram#MIX}. */
  double[] tables() {
    AveragedErrors errors = new AveragedErrors(0);
    errors.add(none, List.of());
    errors.add(x, List.of(new Step.Pauli('X', 0)));
    errors.add(y, List.of(new Step.Pauli('Y', 0)));
    errors.add(z, List.of(new Step.Pauli('Z', 0)));
    return errors.tables();
  }
}
