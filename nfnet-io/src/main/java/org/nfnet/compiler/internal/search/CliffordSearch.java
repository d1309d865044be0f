package org.nfnet.compiler.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Unitary;

/** Reads hops with strings of Z, however their Clifford gates were laid out or transpiled. */
final class CliffordSearch {
  /** The most that the roundings of all gates may add up to; they belong to no one wire here. */
  private static final double LARGEST_ERROR = 1e-4;

  private CliffordSearch() {}

  /**
   * The modes are in the file's order at one end of the circuit. Where that is its start, a pass
   * over the inverse finds how they stand at the end.
   */
  static Optional<Imported> find(QubitCircuit source, List<Run> runs, double readoutError) {
    int[] inOrder = IntStream.range(0, source.qubits()).toArray();
    Optional<Imported> found = Optional.empty();
    for (Guess guess : List.of(Guess.OWN_BASIS, Guess.HADAMARDS, Guess.BEFORE_LAST_GATES)) {
      found =
          found
              .or(() -> read(source, runs, inOrder, guess.axes(inOrder.length, runs), readoutError))
              .or(() -> fromStart(source, runs, inOrder, guess, readoutError));
    }
    return source.qubits() < 2 ? Optional.empty() : found;
  }

  private static Optional<Imported> fromStart(
      QubitCircuit source, List<Run> runs, int[] modes, Guess guess, double readoutError) {
    List<Run> inverse = Run.inverse(runs);
    CliffordPass pass = new CliffordPass(modes, guess.axes(modes.length, inverse));
    if (!pass.through(inverse)) {
      return Optional.empty();
    }
    List<Unitary> axes =
        IntStream.range(0, modes.length)
            .mapToObj(qubit -> Axes.plainest(pass.carried.start(qubit, pass.inputModes[qubit])))
            .toList();
    return read(source, runs, pass.inputModes, axes, readoutError);
  }

  private static Optional<Imported> read(
      QubitCircuit source, List<Run> runs, int[] modes, List<Unitary> axes, double readoutError) {
    CliffordPass pass = new CliffordPass(modes, axes);
    if (!pass.through(runs) || pass.carried.error() > LARGEST_ERROR) {
      return Optional.empty();
    }
    Wire[] byMode = new Wire[modes.length];
    for (int qubit = 0; qubit < modes.length; qubit++) {
      byMode[modes[qubit]] = new Wire(qubit, axes.get(qubit));
    }
    for (int qubit = 0; qubit < modes.length; qubit++) {
      Wire wire = byMode[pass.inputModes[qubit]];
      wire.mode = pass.inputModes[qubit];
      wire.input = qubit;
      wire.unexplained = pass.carried.start(qubit, wire.mode);
    }
    StepList.Builder steps =
        Imported.start(source, Imported.frame(source, List.of(byMode)), readoutError);
    pass.carried.steps().writeTo(steps);
    double error = pass.carried.error();
    return Optional.of(
        new Imported(
            Imported.finish(source, steps), pass.slopes, madeByTheCheck -> error, List.of()));
  }
}
