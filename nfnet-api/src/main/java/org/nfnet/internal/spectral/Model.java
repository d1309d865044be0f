package org.nfnet.internal.spectral;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Generator;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/**
 * A Hamiltonian as constant + (i/4) cᵀ(A + P B)c, where P is the parity and B holds the bonds that
 * close a ring.
 *
 * @param ends what takes the qubits to the modes
 */
public record Model(Ends ends, double constant, Entries entries) {
  /** An entry above the diagonal of A, or of B if it closes a ring. */
  public record Entry(int row, int column, double value, boolean closes) {}

  /** The entries, which a dense Hamiltonian has too many of to keep as objects. */
  public interface Entries {
    void forEach(Consumer<Entry> visitor);
  }

  /** A sum of XX, Z and the like, or else of ZZ and X. */
  public static Model of(Observable sum, int qubits) {
    Ends plain = Ends.of(qubits, false, false);
    Ends turned = Ends.of(qubits, true, false);
    List<PauliString> strange = strange(plain, sum);
    if (strange.isEmpty()) {
      return in(plain, sum);
    }
    List<PauliString> strangeTurned = strange(turned, sum);
    if (strangeTurned.isEmpty()) {
      return in(turned, sum);
    }
    List<PauliString> fewer = strangeTurned.size() < strange.size() ? strangeTurned : strange;
    throw new IllegalArgumentException(
        "The term "
            + Checks.quote(fewer.get(0))
            + " is not quadratic in the fermions"
            + (fewer.size() > 1 ? ", nor are " + (fewer.size() - 1) + " more" : "")
            + ". Use Z, and X or Y on two qubits with Z on all between; or all of these with X and"
            + " Z exchanged, as in ZZ and X.");
  }

  public static Model of(Hopping matrix) {
    return new Model(Ends.of(matrix.modes(), false, false), matrix.trace() / 2, matrix);
  }

  /** A sum of two-mode terms. A conserving one is its general form plus (a + b) / 2. */
  public static Model of(Hamiltonian hamiltonian, int qubits) {
    Circuit.builder(qubits).evolve(hamiltonian, 1);
    double constant = 0;
    for (Gate term : hamiltonian.terms()) {
      if (term.kind() == GateKind.CONSERVING) {
        double[] parameters = term.parameters();
        constant += (parameters[0] + parameters[1]) / 2;
      }
    }
    return new Model(
        Ends.of(qubits, false, false), constant, visitor -> visitTerms(hamiltonian, visitor));
  }

  private static void visitTerms(Hamiltonian hamiltonian, Consumer<Entry> visitor) {
    for (Gate term : hamiltonian.terms()) {
      double[] g = KernelForm.generator(term);
      for (int k = 0; k < g.length; k++) {
        if (g[k] != 0) {
          visitor.accept(
              new Entry(
                  Generator.row(k, term.first(), term.second()),
                  Generator.column(k, term.first(), term.second()),
                  g[k],
                  false));
        }
      }
    }
  }

  private static List<PauliString> strange(Ends frame, Observable sum) {
    return sum.terms().entrySet().stream()
        .filter(
            term ->
                term.getValue() != 0
                    && !term.getKey().letters().isEmpty()
                    && entry(frame, term.getKey(), 1).isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A string whose mean is Γ[k,l] is -i cₖcₗ, so A[k,l] = -2. */
  private static Optional<Entry> entry(Ends frame, PauliString string, double weight) {
    return MeanTerm.aloneAndTimesParity(frame.readout(), frame.qubits(), string).stream()
        .filter(
            term ->
                term.majoranas().length == 2
                    && term.majoranas()[0] != Majoranas.BORDER
                    && (term.row() == 0 || term.majoranas()[0] / 2 != term.majoranas()[1] / 2))
        .map(
            term ->
                new Entry(
                    term.majoranas()[0],
                    term.majoranas()[1],
                    -2 * weight * term.weight(),
                    term.row() == 1))
        .findFirst();
  }

  private static Model in(Ends frame, Observable sum) {
    List<Entry> entries =
        sum.terms().entrySet().stream()
            .filter(term -> term.getValue() != 0)
            .flatMap(term -> entry(frame, term.getKey(), term.getValue()).stream())
            .toList();
    return new Model(
        Ends.of(
            frame.qubits(),
            frame.readout().hadamards() > 0,
            entries.stream().anyMatch(Entry::closes)),
        sum.terms().getOrDefault(PauliString.of(""), 0.0),
        entries::forEach);
  }

  public boolean isRing() {
    return !ends.rings().isEmpty();
  }

  Modes modes(Job job, int parity) {
    return (entries instanceof Hopping hopping ? hopping.solve(job) : Optional.<Modes>empty())
        .orElseGet(() -> Modes.of(job, matrix(parity)));
  }

  private Rows matrix(int parity) {
    int size = 2 * ends.qubits();
    Rows a = Rows.zeros(size, size);
    entries.forEach(
        entry -> {
          double value = entry.closes ? parity * entry.value : entry.value;
          a.entries()[entry.row * size + entry.column] += value;
          a.entries()[entry.column * size + entry.row] -= value;
        });
    return a;
  }
}
