package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.error.UnsupportedException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.spectral.Preparation;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** |⟨φ|ψ⟩|² for ψ = U x and φ = V y: the probability that V†U takes x to the basis state y. */
public final class Fidelity {
  /** So many different frames are tried as the one for all states. */
  private static final int MOST_FRAMES = 4;

  private Fidelity() {}

  /** The logarithm of the fidelity between the outputs of two circuits. */
  public static double logarithm(Subject one, Subject other) {
    List<Subject> both = aligned(List.of(one, other));
    return Planner.<DoubleSupplier>choose(
            both.get(0),
            Topic.FIDELITY,
            (route, state) -> offer(route, state, both.get(1).prepared()))
        .work()
        .getAsDouble();
  }

  /**
   * The fidelities of the first so many states with the last so many, which may be the same ones.
   * If no route takes them all at once, each pair is a question of its own.
   */
  public static double[][] matrix(List<Subject> given, int rows, int columns) {
    List<Subject> states = aligned(given);
    try {
      return Planner.<Supplier<double[][]>>choose(
              states.get(0),
              Topic.FIDELITY,
              (route, first) ->
                  route.fidelities(states.stream().map(Subject::prepared).toList(), rows, columns))
          .work()
          .get();
    } catch (UnsupportedException together) {
      if (!states.stream()
          .allMatch(state -> state.input().gaussian().map(GaussianState::isPure).orElse(true))) {
        throw together;
      }
      double[][] matrix = new double[rows][columns];
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          matrix[row][column] =
              states.size() == rows && column < row
                  ? matrix[column][row]
                  : Math.exp(
                      logarithm(states.get(row), states.get(states.size() - columns + column)));
        }
      }
      return matrix;
    }
  }

  private static void requireOneSize(Subject one, Subject other) {
    if (one.input().qubits() != other.input().qubits()) {
      throw new IllegalArgumentException(
          "The states have "
              + one.input().qubits()
              + " and "
              + other.input().qubits()
              + " qubits. Compare states of one size.");
    }
  }

  /**
   * The states in readings that know all their phases and, if possible, end alike. Special angles
   * can give an import another frame than its kin have.
   */
  private static List<Subject> aligned(List<Subject> given) {
    given.forEach(state -> requireOneSize(given.get(0), state));
    List<Subject> states = given.stream().map(Fidelity::withPhases).toList();
    List<Lowered> models = new ArrayList<>();
    for (Subject state : states) {
      if (models.size() < MOST_FRAMES
          && models.stream()
              .noneMatch(model -> model.readout().endsLike(state.circuit().readout()))) {
        models.add(state.circuit());
      }
    }
    return models.stream()
        .flatMap(model -> endingLike(model, states).stream())
        .min(
            Comparator.comparingInt(
                all ->
                    all.stream()
                        .mapToInt(state -> state.circuit().steps().interactions().size())
                        .sum()))
        .orElse(states)
        .stream()
        .map(Subject::alone)
        .toList();
  }

  /** The first reading that takes the state's input and leaves out no phase, or else the last. */
  private static Subject withPhases(Subject state) {
    boolean fits =
        !state.circuit().readout().hasUnknownPhases()
            && state.circuit().ends().takes(state.input());
    return fits ? state : state.fallback().map(Fidelity::withPhases).orElse(state);
  }

  private static Optional<List<Subject>> endingLike(Lowered model, List<Subject> states) {
    List<Subject> all = new ArrayList<>();
    for (Subject state : states) {
      Optional<Subject> own =
          state.circuit().endingLike(model).map(reading -> state.with(reading, state.input()));
      if (own.isEmpty()) {
        return Optional.empty();
      }
      all.add(own.get());
    }
    return Optional.of(all);
  }

  private static Priced<DoubleSupplier> offer(CircuitRoute route, Prepared one, Prepared other) {
    one.readout().requireAlike(other.readout());
    Side first = Side.of(one);
    Side second = Side.of(other);
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      first = first.fromBasisState();
      second = first.input.isBasisState() ? second : second.fromBasisState();
    }
    if (!first.input.isBasisState() && !second.input.isBasisState()) {
      throw new Declined(
          "Fidelity is exact only where one of the two circuits starts from a bit string, or from a"
              + " pure Gaussian state of one parity. Use such an input for one of them.");
    }
    Side there = second.input.isBasisState() ? first : second;
    Side back = second.input.isBasisState() ? second : first;
    StepList.Builder both =
        StepList.builder(there.input.qubits(), 0)
            .addAll(there.steps)
            .addAll(Step.inverse(back.steps));
    Prepared loop = one.with(Lowered.of(both.build()), there.input);
    Query returns = new Query(there.input, Outcome.parse(back.input.toString()));
    return route
        .probabilities(loop, List.of(returns), Detail.NONE, Pass.FORWARD)
        .map(work -> () -> work.evaluateAll(loop.job(), 1)[0][0].log());
  }

  /** Operations and interactions with no frame, and what they start from. */
  private record Side(List<Step> steps, Input input) {
    static Side of(Prepared given) {
      Prepared state = given.circuit().unitary().of(given);
      StepList steps =
          state.sector().rings().isEmpty()
              ? state.steps()
              : state
                  .steps()
                  .withParameters(state.sector().definite().apply(state.job()).parameters().get(0));
      return new Side(
          steps.steps().stream().filter(step -> !(step instanceof Step.Mark)).toList(),
          state.input());
    }

    /** The same state, where gates can make the input from a basis state. */
    Side fromBasisState() {
      Preparation preparation =
          input.gaussian().filter(Preparation::isPossible).map(Preparation::of).orElse(null);
      if (preparation == null) {
        return this;
      }
      return new Side(
          Stream.concat(preparation.gates().stream().map(Step.Free::new), steps.stream()).toList(),
          Input.parse("0".repeat(input.qubits() - 1) + (preparation.isOdd() ? 1 : 0)));
    }
  }
}
