package org.nfnet.internal.route;

import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Operation;
import org.nfnet.kernel.WindowProgram;

/**
 * The one price list: about how many nanoseconds one core takes. Prices pick the route and the back
 * end.
 */
public final class Prices {
  /** In a large product of matrices. */
  public static final double FLOPS_PER_NANOSECOND = 50;

  /** A gradient multiplies the pair form's cost by so much more than a dense route's. */
  public static final double PAIR_GRADIENT = 3;

  /** The calls that solve for the reference outcome of a batch. */
  public static final double REFERENCE = 1e5;

  /** One outcome of a batch, besides its arithmetic. */
  public static final double OUTCOME = 600;

  /** Finding one step of a light cone, and running it. */
  public static final double CONE_STEP = 1000;

  /** One leaf of a tree of branches. */
  public static final double BRANCH = 100;

  /**
   * One leaf on a GPU, where memory sets the pace: about 13 KB of traffic, at an assumed 500 GB/s.
   */
  public static final double BRANCH_ON_DEVICE = 13e3 / 500;

  /** A gradient multiplies the cost of such a tree by this. */
  public static final double BRANCH_GRADIENT = 10;

  /** Setting up one such tree. */
  public static final double BRANCH_SUM = 1e4;

  /** Eliminating the rows that all its branches take, over the cube of their number. */
  public static final double BRANCH_ROOT = 0.6;

  /** One product of two numbers in a step of a band. */
  public static final double BAND_PRODUCT = 0.25;

  /** The passes over a state vector that doubling or halving it is worth. */
  public static final double VECTOR_RESIZE = 4;

  /** The same for looking up many outcomes in it. */
  public static final double VECTOR_LOOKUP = 30;

  /** A gradient multiplies the passes by this. */
  public static final double VECTOR_GRADIENT = 5;

  /** Below this width, one pass over a state vector is shorter than a launch on a GPU. */
  public static final int LEAST_WIDTH_FOR_DEVICE = 16;

  /** Finding the light cone of one term in a shallow circuit. */
  public static final double CONE_SEARCH = 5e4;

  /** The 4×4 rotation of one gate. */
  private static final double EXPONENTIAL = 80;

  /** The few kernel calls of one stage. */
  private static final double KERNEL_CALLS = 4000;

  private static final double SCHEDULED_STEP = 25;
  private static final double GATE_ON_COLUMN = 0.6;

  /** Writing, copying or scanning one entry of a matrix. */
  private static final double ENTRY = 2;

  private static final double TABLE_ENTRY = 20;

  /** The flops of a diagonalisation with the products around it, over size³. */
  private static final double SPECTRUM_FLOPS = 12;

  /** A cost on a window of w modes: fixed + linear · w + quadratic · w². */
  private record ByWidth(double fixed, double linear, double quadratic) {
    double at(int width) {
      return fixed + width * (linear + width * quadratic);
    }
  }

  private static final ByWidth PAIR_FORM_GATE = new ByWidth(200, 15, 0.5);

  /** The columns of a wide window miss the cache. */
  private static final ByWidth COVARIANCE_GATE = new ByWidth(EXPONENTIAL + 40, 3, 0.025);

  /** Shots share vectors, and the triangle alone is turned. */
  private static final ByWidth SHOT_GATE = new ByWidth(10, 1.5, 0);

  private static final ByWidth SHOT_MEASUREMENT = new ByWidth(20, 6, 0.3);

  /** One Majorana's share of Γ on w Majoranas. */
  private static final ByWidth COVARIANCE_ROW = new ByWidth(20, 6, 2 / FLOPS_PER_NANOSECOND);

  private Prices() {}

  /** One try at a schedule. */
  public static double scheduling(Circuit circuit) {
    return SCHEDULED_STEP * (circuit.operations().size() + circuit.qubits());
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
        + circuit.operations().size() * (EXPONENTIAL + GATE_ON_COLUMN * columns)
        + ENTRY * 2 * circuit.qubits() * columns;
  }

  /** Γ on so many Majoranas, from their columns. */
  public static double covariance(Circuit circuit, int size) {
    return 2.0 * circuit.qubits() * COVARIANCE_ROW.at(size);
  }

  /** The product of a matrix with so many rows and a matrix with so many columns. */
  public static double product(double rows, double inner, double columns) {
    return KERNEL_CALLS
        + 2 * rows * inner * columns / FLOPS_PER_NANOSECOND
        + ENTRY * (rows * columns + inner * (rows + columns));
  }

  /** A complex one: 8 size³ / 3 flops, and four passes. */
  public static double determinant(int size) {
    return (8.0 * size / 3 / FLOPS_PER_NANOSECOND + 4 * ENTRY) * size * size;
  }

  /** The eigenvectors of one matrix, and the products around them. */
  public static double spectrum(int size) {
    return SPECTRUM_FLOPS * size * size * size / FLOPS_PER_NANOSECOND;
  }

  /** size³ / 3 flops, and a pass over a triangle. */
  public static double pfaffian(int size) {
    return (size / 3.0 / FLOPS_PER_NANOSECOND + ENTRY / 2) * size * size;
  }

  /** One gate on a state vector of 2^width amplitudes. */
  public static double vectorPass(int width) {
    return 300 + 0.6 * (1 << width);
  }

  public static double table(int qubits) {
    return TABLE_ENTRY * Math.pow(2, qubits);
  }

  public static double pairForm(int gates, int width) {
    return gates * PAIR_FORM_GATE.at(width);
  }

  /** Γ on the window, up to where its modes leave. */
  public static double blocks(int gates, int width) {
    return gates * COVARIANCE_GATE.at(width) + 2 * ENTRY * width * width;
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

  public static double shot(int gates, int width, int measured) {
    return gates * SHOT_GATE.at(width) + measured * SHOT_MEASUREMENT.at(width);
  }
}
