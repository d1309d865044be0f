package org.nfnet.internal.plan;

import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Operation;
import org.nfnet.kernel.WindowProgram;

/** About how many nanoseconds one core takes. These pick the route, and the back end. */
public final class Costs {
  /** A gradient multiplies the pair form's cost by so much more than a dense route's. */
  static final double PAIR_GRADIENT = 3;

  public static final double FLOPS_PER_NANOSECOND = 50;
  private static final double EXPONENTIAL = 80;
  private static final double KERNEL_CALLS = 4000;

  private Costs() {}

  /** One try at a schedule. */
  static double scheduling(Circuit circuit) {
    return 25.0 * (circuit.operations().size() + circuit.qubits());
  }

  /** So many columns through all the gates. */
  public static double sweep(Circuit circuit, int columns) {
    double evolutions = 0;
    for (Operation operation : circuit.operations()) {
      if (operation instanceof Evolution evolution) {
        evolutions += spectrum(2 * Math.min(circuit.qubits(), 2 * evolution.terms().size()));
      }
    }
    return evolutions
        + KERNEL_CALLS
        + circuit.operations().size() * (EXPONENTIAL + 0.6 * columns)
        + 4.0 * circuit.qubits() * columns;
  }

  /** Γ on so many Majoranas, from their columns. */
  static double covariance(Circuit circuit, int size) {
    return 2.0 * circuit.qubits() * (20 + size * (6 + 2 * size / FLOPS_PER_NANOSECOND));
  }

  static double determinant(int size) {
    return (8.0 * size / 3 / FLOPS_PER_NANOSECOND + 8) * size * size;
  }

  /** The eigenvectors of one matrix, and the products around them. */
  public static double spectrum(int size) {
    return 12.0 * size * size * size / FLOPS_PER_NANOSECOND;
  }

  public static double pfaffian(int size) {
    return (size / 3.0 / FLOPS_PER_NANOSECOND + 1) * size * size;
  }

  public static double table(int qubits) {
    return 20.0 * (1L << qubits);
  }

  static double pairForm(int gates, int width) {
    return gates * (200 + width * (15 + 0.5 * width));
  }

  /** Γ on the window, up to where its modes leave. The columns of a wide one miss the cache. */
  static double blocks(int gates, int width) {
    return EXPONENTIAL * gates + (gates * (40 + width * (3 + width / 40.0)) + 4.0 * width * width);
  }

  /** One shot of a program with measurements in it. */
  public static double trajectory(WindowProgram program) {
    int gates = 0;
    int measured = 0;
    for (int step = 0; step < program.size(); step++) {
      gates += program.code(step) >= WindowProgram.GATE ? 1 : 0;
      measured += program.code(step) == WindowProgram.MEASURE ? 1 : 0;
    }
    return shot(gates, program.width(), measured);
  }

  /** Shots share vectors, and the triangle alone is turned. */
  static double shot(int gates, int width, int measured) {
    return gates * (10 + 1.5 * width) + measured * (20 + width * (6 + 0.3 * width));
  }
}
