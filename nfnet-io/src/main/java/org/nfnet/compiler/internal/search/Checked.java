package org.nfnet.compiler.internal.search;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.Readings;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.form.internal.FrameParts;

/** A reading that has passed its check, with the way to the other readings of its source. */
public final class Checked {
  private final Supplier<QubitCircuit> source;
  private final MatchgateImport.Recipe recipe;
  private final Drawbacks drawbacks;
  private final StepList circuit;
  private final Slopes slopes;
  private final List<LastPhase> omitted;
  private final double error;
  private final Supplier<Optional<Checked>> fallback = Lazy.of(this::findFallback);

  /** The gate rzz(angle) on two output qubits, after all others. */
  public record LastPhase(int first, int second, double angle) {}

  private Checked(Supplier<QubitCircuit> source, MatchgateImport.Found found) {
    this.source = source;
    recipe = found.recipe();
    drawbacks = found.drawbacks();
    error = found.imported().check().applyAsDouble(found.imported().circuit());
    slopes = found.imported().slopes();
    omitted = found.imported().omitted();
    circuit = found.imported().circuit().withReadings(new Others());
  }

  /**
   * Finds the free fermions in some gates, or refuses them.
   *
   * @param again gives the same gates anew, so that they need not be kept
   */
  public static Checked of(QubitCircuit gates, Supplier<QubitCircuit> again, double readoutError) {
    return new Checked(again, new MatchgateImport(gates, readoutError).cheapest());
  }

  /**
   * The import of the same gates with other angles. It follows this one's recipe, if that gives the
   * same gates on the same modes; special angles may allow a better frame, or need another.
   */
  public Checked bind(QubitCircuit gates, Supplier<QubitCircuit> again) {
    return new MatchgateImport(gates, circuit.readoutError())
        .follow(recipe, drawbacks)
        .filter(found -> shape(found.imported().circuit()).equals(shape(circuit)))
        .map(found -> new Checked(again, found))
        .orElseGet(() -> of(gates, again, circuit.readoutError()));
  }

  private static List<List<?>> shape(StepList circuit) {
    return circuit.operations().operations().stream()
        .flatMap(operation -> operation.terms().stream())
        .<List<?>>map(gate -> List.of(gate.kind(), gate.first(), gate.second()))
        .toList();
  }

  public StepList circuit() {
    return circuit;
  }

  /**
   * The checker's bound on its distance from the source, in norm. After a shortcut, it covers the
   * reading with none too, since that may answer.
   */
  public double error() {
    return recipe.stage() == Stage.NOTHING
        ? error
        : Math.max(error, fallback().map(other -> other.error).orElse(0.0));
  }

  public Slopes slopes() {
    return slopes;
  }

  /** The pairs whose last phase it leaves out, unless the source lacks some too. */
  public List<LastPhase> omitted() {
    return omitted;
  }

  /** After a shortcut, the reading with none; after that, one in the file's own order. */
  public Optional<Checked> fallback() {
    return fallback.get();
  }

  private Optional<Checked> findFallback() {
    FrameParts frame = FrameParts.of(circuit.frame());
    if (recipe.stage() != Stage.NOTHING) {
      return another(MatchgateImport::complete);
    }
    boolean isReordered =
        IntStream.range(0, circuit.qubits()).anyMatch(qubit -> frame.inputMode(qubit) != qubit);
    return isReordered ? another(MatchgateImport::inOrderOfFile) : Optional.empty();
  }

  private Optional<Checked> another(
      Function<MatchgateImport, Optional<MatchgateImport.Found>> search) {
    return search
        .apply(new MatchgateImport(source.get(), circuit.readoutError()))
        .map(found -> new Checked(source, found));
  }

  private final class Others implements Readings {
    @Override
    public Optional<StepList> fallback() {
      return fallback.get().map(Checked::circuit);
    }

    @Override
    public Optional<StepList> endingLike(Frame frame) {
      return another(search -> search.endingLike(FrameParts.of(frame))).map(Checked::circuit);
    }
  }
}
