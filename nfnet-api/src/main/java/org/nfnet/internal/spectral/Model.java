package org.nfnet.internal.spectral;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Weighted;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.measure.Observable;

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
    List<MajoranaProduct> strange = strange(plain, sum);
    if (strange.isEmpty()) {
      return in(plain, sum);
    }
    List<MajoranaProduct> strangeTurned = strange(turned, sum);
    if (strangeTurned.isEmpty()) {
      return in(turned, sum);
    }
    List<MajoranaProduct> fewer = strangeTurned.size() < strange.size() ? strangeTurned : strange;
    throw new IllegalArgumentException(
        "The term "
            + Checks.quote(fewer.get(0))
            + " is not quadratic in the fermions"
            + (fewer.size() > 1 ? ", nor are " + (fewer.size() - 1) + " more" : "")
            + ". Use Z, and X or Y on two qubits with Z on all between; or all of these with X and"
            + " Z exchanged, as in ZZ and X.");
  }

  public static Model of(Couplings matrices, int qubits) {
    Checks.qubit(matrices.hopping().size() - 1, Checks.qubitCount(qubits));
    return new Model(Ends.of(qubits, false, false), matrices.trace() / 2, matrices);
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

  private static List<MajoranaProduct> strange(Ends frame, Observable sum) {
    return Weighted.products(sum).entrySet().stream()
        .filter(
            term ->
                term.getValue() != 0
                    && term.getKey().degree() > 0
                    && entry(frame, term.getKey(), 1).isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A product whose mean is Γ[k,l] is -i cₖcₗ, so A[k,l] = -2. */
  private static Optional<Entry> entry(Ends frame, MajoranaProduct product, double weight) {
    return MeanTerm.aloneAndTimesParity(frame.readout(), frame.qubits(), product).stream()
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
        Weighted.products(sum).entrySet().stream()
            .filter(term -> term.getValue() != 0)
            .flatMap(term -> entry(frame, term.getKey(), term.getValue()).stream())
            .toList();
    return new Model(
        Ends.of(
            frame.qubits(),
            frame.readout().hadamards() > 0,
            entries.stream().anyMatch(Entry::closes)),
        Weighted.products(sum).getOrDefault(MajoranaProduct.IDENTITY, 0.0),
        entries::forEach);
  }

  public boolean isRing() {
    return !ends.rings().isEmpty();
  }

  /** Whether its fermions are those of the qubits with X and Z exchanged. */
  public boolean isTurned() {
    return ends.readout().hadamards() > 0;
  }

  /**
   * The same as two-mode terms. They are conserving if those have the model's constant too, since
   * only then are amplitudes given.
   */
  public Hamiltonian terms() {
    if (isTurned() || isRing() || ends.qubits() < 2) {
      throw new IllegalArgumentException(
          "This Hamiltonian is no sum of two-mode terms: it has one qubit, or ZZ and X, or a bond"
              + " of spins that closes a ring. Evolve with it among qubit gates.");
    }
    Map<List<Integer>, double[]> generators = new LinkedHashMap<>();
    entries.forEach(
        entry -> {
          int i = Math.min(entry.row, entry.column) / 2;
          int j = Math.max(entry.row, entry.column) / 2;
          int low = Math.min(i, ends.qubits() - 2);
          int place =
              i == j
                  ? 4 + i - low
                  : 2 * (Math.min(entry.row, entry.column) % 2)
                      + Math.max(entry.row, entry.column) % 2;
          generators
                  .computeIfAbsent(
                      i == j ? List.of(low, low + 1) : List.of(i, j),
                      pair -> new double[Generator.SIZE])[place] +=
              entry.row < entry.column ? entry.value : -entry.value;
        });
    double own = generators.values().stream().mapToDouble(g -> (g[4] + g[5]) / 2).sum();
    boolean conserves =
        Math.abs(own - constant) <= 1e-12 * (1 + Math.abs(constant))
            && generators.values().stream().allMatch(g -> g[0] == g[3] && g[1] == -g[2]);
    List<Gate> terms = new ArrayList<>();
    generators.forEach(
        (pair, g) ->
            terms.add(
                conserves
                    ? Gate.conserving(pair.get(0), pair.get(1), g[4], g[5], g[1], g[0])
                    : Gate.of(GateKind.GENERAL, pair.get(0), pair.get(1), g)));
    return Hamiltonian.of(terms);
  }

  Modes modes(Job job, int parity) {
    return (entries instanceof Couplings matrices && matrices.pairing() == null
            ? Hopping.of(matrices.hopping(), ends.qubits()).solve(job)
            : Optional.<Modes>empty())
        .orElseGet(() -> Modes.of(job, matrix(parity)));
  }

  Rows matrix(int parity) {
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
