package org.nfnet.internal.interaction;

import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.Matrices;

/**
 * A split circuit's Majoranas in terms of the input's, as rows of Q with U†cU = Qc.
 *
 * @param forms four rows for each ZZ rotation, from its own moment: those of its first mode and of
 *     its second
 * @param atEnd the whole of Q
 * @param noise about how far rounding has moved them
 */
record Heisenberg(Rows forms, Rows atEnd, double noise) {
  /** The forms of one rotation. */
  static final int FORMS = 4;

  /** Gives the gates that take the place of some rotations, whose forms it gets. */
  interface Replacement {
    List<Gate> of(List<Step.Interact> rotations, Rows forms);
  }

  static Heisenberg of(Job job, SplitCircuit circuit) {
    return of(job, circuit, (rotations, forms) -> List.of());
  }

  static Heisenberg of(Job job, SplitCircuit circuit, Replacement replacement) {
    int size = circuit.size();
    int count = circuit.rotations().size();
    job.requireEntries(size * (3.0 * size + 24.0 * count));
    Memory.requireHeap(
        "The rows of " + count + " interactions",
        Double.BYTES * size * (6.0 * size + 32.0 * count));
    Rows forms = Rows.zeros(FORMS * count, size);
    try (Scope scope = new Scope(job)) {
      Matrices q =
          scope.own(
              job.kernels().rProduct().unitColumns(1, size, IntStream.range(0, size).toArray()));
      List<Gate> replacing = List.of();
      for (Round round : Round.of(circuit)) {
        Circuit gates = round.circuit(replacing, circuit.free().qubits());
        new Sweep(gates, Sweep.Direction.FORWARD, size, new int[0]).apply(job.with(gates), q);
        if (!round.rotations().isEmpty()) {
          Rows found = rowsOf(job, q, round.modes());
          for (int row = 0; row < found.count(); row++) {
            forms.addRow(round.formOf(row), 1, found, row);
          }
          replacing = replacement.of(round.rotations(), found);
        }
      }
      Sweep whole = new Sweep(circuit.free(), Sweep.Direction.FORWARD, size, new int[0]);
      return new Heisenberg(forms, Rows.download(job, q), whole.noise(job.with(circuit.free()))[0]);
    }
  }

  /**
   * Takes the derivatives by the forms and by Q back through the rounds, and adds to those by the
   * split circuit's parameters.
   */
  void addGradient(Job job, SplitCircuit circuit, Rows byForms, Rows byEnd, double[] gradient) {
    List<Round> rounds = Round.of(circuit);
    Rows byQ = byEnd.scaled(1);
    try (Scope scope = new Scope(job)) {
      Matrices q = atEnd.scaled(1).upload(job, scope);
      for (int i = rounds.size() - 1; i >= 0; i--) {
        Round round = rounds.get(i);
        int[] modes = round.modes();
        for (int row = 0; row < 2 * modes.length; row++) {
          byQ.addRow(2 * modes[row / 2] + row % 2, 1, byForms, round.formOf(row));
        }
        Circuit gates = round.circuit(List.of(), circuit.free().qubits());
        double[] own = new double[gates.parameterCount()];
        try (Scope inner = new Scope(job)) {
          Matrices adjoints = byQ.upload(job, inner);
          new Sweep(gates, Sweep.Direction.FORWARD, circuit.size(), new int[0])
              .adjoint(job.with(gates), q, adjoints, own);
          byQ = Rows.download(job, adjoints);
        }
        round.addGradient(own, gradient);
      }
    }
  }

  /** The two rows of each of some modes. */
  private static Rows rowsOf(Job job, Matrices matrix, int[] modes) {
    try (Matrices copy = job.kernels().storage().zeros(1, 2 * modes.length, matrix.columns())) {
      job.kernels()
          .evolution()
          .copyModes(matrix, modes, copy, IntStream.range(0, modes.length).toArray());
      return Rows.download(job, copy).scaled(1);
    }
  }

  /** Forms with their rotations in reverse order, as a ket has them. */
  static Rows latestFirst(Rows forms) {
    int count = forms.count() / FORMS;
    return forms.take(
        IntStream.range(0, forms.count())
            .map(row -> FORMS * (count - 1 - row / FORMS) + row % FORMS)
            .toArray());
  }
}
