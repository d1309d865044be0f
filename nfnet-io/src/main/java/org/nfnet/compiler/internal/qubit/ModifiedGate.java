package org.nfnet.compiler.internal.qubit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A gate on one qubit or two that is a function of another's whole matrix: that gate under a
 * control, or to a power.
 */
public record ModifiedGate(GateDefinition base, int qubitCount, UnaryOperator<Action> change)
    implements GateDefinition {
  /** An eigenproblem takes about as long as so many matrices. */
  private static final double COST = 20;

  /** A matrix, with its slopes as in {@link QubitStep.Matrix}. */
  public record Action(Unitary matrix, Map<Integer, Unitary> slopes) {
    private Action map(Unitary changed, UnaryOperator<Unitary> ofSlope) {
      return new Action(
          changed,
          slopes.entrySet().stream()
              .collect(
                  Collectors.toMap(Map.Entry::getKey, slope -> ofSlope.apply(slope.getValue()))));
    }

    private Action then(Action later) {
      Action both = map(later.matrix.times(matrix), later.matrix::carry);
      later.slopes.forEach((variable, slope) -> both.slopes.merge(variable, slope, Unitary::plus));
      return both;
    }
  }

  /** The gate where a further, first qubit has this bit. The base has at most one qubit. */
  public static ModifiedGate controlled(GateDefinition base, int bit) {
    Unitary where = Unitary.I.plus(Unitary.Z.scaled(1 - 2 * bit, 0)).scaled(0.5, 0);
    UnaryOperator<Unitary> placed = base.qubitCount() == 0 ? where::times : where::tensor;
    Unitary elsewhere =
        base.qubitCount() == 0 ? Unitary.I.minus(where) : Unitary.I.minus(where).tensor(Unitary.I);
    return new ModifiedGate(
        base,
        base.qubitCount() + 1,
        action -> action.map(placed.apply(action.matrix).plus(elsewhere), placed));
  }

  /** The principal power. The base has at most two qubits. */
  public static ModifiedGate power(GateDefinition base, double exponent) {
    return new ModifiedGate(
        base,
        base.qubitCount(),
        action -> {
          Eigenphases phases = Eigenphases.of(action.matrix);
          return action.map(phases.power(exponent), slope -> phases.slopeOfPower(slope, exponent));
        });
  }

  @Override
  public int parameterCount() {
    return base.parameterCount();
  }

  @Override
  public double cost() {
    return COST + base.cost();
  }

  @Override
  public int depth() {
    return base.depth() + 1;
  }

  @Override
  public boolean phaseAgreed() {
    return base.phaseAgreed();
  }

  @Override
  public void expand(Value[] arguments, int[] qubits, boolean inverse, Sink sink) {
    Action action = change.apply(ofBase(arguments));
    Unitary undone = action.matrix.adjoint();
    Action taken =
        inverse ? action.map(undone, slope -> undone.carry(slope).scaled(-1, 0)) : action;
    sink.accept(taken.matrix, taken.slopes, qubitCount == 0 ? new int[0] : qubits);
  }

  private Action ofBase(Value[] arguments) {
    boolean isPair = base.qubitCount() == 2;
    List<Action> parts = new ArrayList<>();
    base.expand(
        arguments,
        IntStream.range(0, base.qubitCount()).toArray(),
        false,
        (matrix, slopes, on) -> {
          UnaryOperator<Unitary> placed =
              operator ->
                  !isPair
                      ? operator
                      : on.length == 2
                          ? (on[0] == 0 ? operator : operator.swapped())
                          : on.length == 1 && on[0] == 1
                              ? Unitary.I.tensor(operator)
                              : operator.tensor(Unitary.I);
          parts.add(new Action(matrix, slopes).map(placed.apply(matrix), placed));
        });
    return parts.stream()
        .reduce(new Action(isPair ? Unitary.IDENTITY : Unitary.I, Map.of()), Action::then);
  }
}
