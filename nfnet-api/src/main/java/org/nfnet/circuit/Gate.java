package org.nfnet.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Limits;

/**
 * A two-mode Hamiltonian H, as {@link GateKind} defines it. In a circuit it is the gate exp(-iH);
 * in a {@link Hamiltonian} it is one term of the sum. The modes may be far apart and in either
 * order.
 */
public final class Gate implements Operation {
  private final GateKind kind;
  private final int first;
  private final int second;
  private final double[] parameters;

  private Gate(GateKind kind, int first, int second, double[] parameters) {
    this.kind = kind;
    this.first = first;
    this.second = second;
    this.parameters = parameters;
    if (first < 0 || second < 0 || first == second) {
      throw new IllegalArgumentException(
          "The " + label() + " needs two different modes, numbered from 0.");
    }
    if (parameters.length != kind.parameterCount()) {
      throw new IllegalArgumentException(
          "The "
              + label()
              + " has "
              + parameters.length
              + " parameters. Give "
              + kind.parameterCount()
              + ".");
    }
    for (int i = 0; i < parameters.length; i++) {
      if (!Limits.isAngle(parameters[i])) {
        throw Limits.notAnAngle(
            "Parameter " + (char) ('a' + i) + " of the " + label(), parameters[i]);
      }
    }
  }

  /** A gate of either kind on modes i = first and j = second. */
  public static Gate of(GateKind kind, int first, int second, double... parameters) {
    return new Gate(kind, first, second, parameters.clone());
  }

  /** A gate of kind {@link GateKind#CONSERVING}. */
  public static Gate conserving(int first, int second, double a, double b, double c, double d) {
    return of(GateKind.CONSERVING, first, second, a, b, c, d);
  }

  /** A gate of kind {@link GateKind#GENERAL}. */
  public static Gate general(
      int first, int second, double a, double b, double c, double d, double e, double f) {
    return of(GateKind.GENERAL, first, second, a, b, c, d, e, f);
  }

  /** The family of the Hamiltonian. */
  public GateKind kind() {
    return kind;
  }

  /** Mode i of the formula. */
  public int first() {
    return first;
  }

  /** Mode j of the formula. */
  public int second() {
    return second;
  }

  /** A copy of the parameters, in the formula's order. */
  public double[] parameters() {
    return parameters.clone();
  }

  @Override
  public List<Gate> terms() {
    return List.of(this);
  }

  /** Writes the parameters into a vector, and returns the position after them. */
  int copyParameters(double[] vector, int start) {
    System.arraycopy(parameters, 0, vector, start, parameters.length);
    return start + parameters.length;
  }

  Gate withParameters(double[] vector, int start) {
    return new Gate(
        kind, first, second, Arrays.copyOfRange(vector, start, start + parameters.length));
  }

  String label() {
    return kind + " gate on modes (" + first + ", " + second + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gate gate
        && kind == gate.kind
        && first == gate.first
        && second == gate.second
        && Arrays.equals(parameters, gate.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(first, second, Arrays.hashCode(parameters));
  }

  @Override
  public String toString() {
    return label() + " " + Arrays.toString(parameters);
  }
}
