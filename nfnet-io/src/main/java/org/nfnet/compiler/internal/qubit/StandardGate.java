package org.nfnet.compiler.internal.qubit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** A gate given by its matrix. */
public record StandardGate(
    int parameterCount, int qubitCount, boolean phaseAgreed, Function<double[], Unitary> matrix)
    implements GateDefinition {
  @Override
  public double cost() {
    return 1;
  }

  @Override
  public int depth() {
    return 0;
  }

  @Override
  public void expand(Value[] arguments, int[] qubits, boolean inverse, Sink sink) {

    double[] angles = new double[arguments.length];
    Arrays.setAll(angles, i -> arguments[i].number());
    Unitary gate = matrix.apply(angles);
    Map<Integer, Unitary> slopes = new HashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      if (!arguments[i].slopes().isEmpty()) {
        Unitary derivative = derivative(angles, i);
        Unitary generator =
            inverse ? derivative.adjoint().times(gate) : derivative.times(gate.adjoint());
        arguments[i]
            .slopes()
            .forEach(
                (variable, factor) ->
                    slopes.merge(variable, generator.scaled(0, factor), Unitary::plus));
      }
    }
    sink.accept(
        inverse ? gate.adjoint() : gate,
        slopes.isEmpty() ? Map.of() : slopes,
        qubitCount == 0 ? new int[0] : qubits);
  }

  /** Exact, since every entry has only the frequencies 0, 1/2 and 1 in each angle. */
  private Unitary derivative(double[] angles, int which) {
    DoubleFunction<Unitary> shifted =
        shift -> {
          double[] moved = angles.clone();
          moved[which] += shift;
          return matrix.apply(moved);
        };
    DoubleFunction<Unitary> difference =
        shift -> shifted.apply(shift).plus(shifted.apply(-shift).scaled(-1, 0));
    return difference
        .apply(Math.PI / 2)
        .scaled(0.5, 0)
        .plus(difference.apply(Math.PI).scaled((1 - Math.sqrt(2)) / 4, 0));
  }
}
