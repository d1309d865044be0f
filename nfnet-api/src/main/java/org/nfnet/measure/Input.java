package org.nfnet.measure;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/**
 * The state that a circuit starts from: a product of pure one-qubit states, or a Gaussian state.
 */
public final class Input {
  /** The eigenstates of X, Y and Z, each first with eigenvalue 1 and then with -1. */
  private static final String SYMBOLS = "+-rl01";

  private static final char UNNAMED = '?';
  private static final double TOLERANCE = 1e-8;

  private final String symbols;

  /** Three numbers for each qubit; empty if every qubit has a symbol. */
  private final double[] vectors;

  private final boolean basis;

  private final Optional<GaussianState> gaussian;

  private Input(String symbols, double[] vectors) {
    this(symbols, vectors, Optional.empty());
  }

  private Input(String symbols, double[] vectors, Optional<GaussianState> gaussian) {
    this.gaussian = gaussian;
    this.symbols = symbols;
    this.vectors = vectors;
    this.basis = symbols.chars().allMatch(symbol -> symbol == '0' || symbol == '1');
  }

  /**
   * Reads one of {@code 0 1 + - r l} for each qubit, qubit 0 first; {@code + -} are the X
   * eigenstates and {@code r l} those of Y. Repeats are joined by commas: {@code 11,0x98}.
   */
  public static Input parse(String text) {
    return new Input(QubitStrings.expand("input", text, "01+-rl"), new double[0]);
  }

  /** The state 00…0. */
  public static Input zeros(int qubits) {
    return new Input("0".repeat(Checks.qubitCount(qubits)), new double[0]);
  }

  /** A product state from one unit vector (⟨X⟩, ⟨Y⟩, ⟨Z⟩) for each qubit. */
  public static Input ofBlochVectors(double[]... vectors) {
    double[] entries = new double[3 * Checks.qubitCount(vectors.length)];
    StringBuilder symbols = new StringBuilder();
    for (int qubit = 0; qubit < vectors.length; qubit++) {
      double[] vector = vectors[qubit];
      double length = Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
      if (vector.length != 3 || !(Math.abs(length - 1) <= TOLERANCE)) {
        throw new IllegalArgumentException(
            "The Bloch vector of qubit "
                + qubit
                + " is "
                + Arrays.toString(vector)
                + ". Give three numbers of length 1; mixed states are not supported.");
      }
      char symbol = UNNAMED;
      for (int axis = 0; axis < 3; axis++) {
        entries[3 * qubit + axis] = vector[axis] / length;
        if (vector[(axis + 1) % 3] == 0 && vector[(axis + 2) % 3] == 0) {
          symbol = SYMBOLS.charAt(2 * axis + (vector[axis] > 0 ? 0 : 1));
        }
      }
      symbols.append(symbol);
    }
    String text = symbols.toString();
    return new Input(text, text.indexOf(UNNAMED) < 0 ? new double[0] : entries);
  }

  /** A ground state, a thermal state, or any other that has a covariance matrix. */
  public static Input of(GaussianState state) {
    return new Input(
        String.valueOf(UNNAMED).repeat(state.qubits()), new double[0], Optional.of(state));
  }

  /** The Gaussian state, unless this is a product state. */
  public Optional<GaussianState> gaussian() {
    return gaussian;
  }

  /** The number of qubits. */
  public int qubits() {
    return symbols.length();
  }

  /** Whether every qubit is 0 or 1. */
  public boolean isBasisState() {
    return basis;
  }

  /** One qubit's (⟨X⟩, ⟨Y⟩, ⟨Z⟩), in a product state. */
  public double[] blochVector(int qubit) {
    if (gaussian.isPresent()) {
      throw new IllegalArgumentException(
          "This needs a product state, and the input is a Gaussian state. Use a product input.");
    }
    Checks.qubit(qubit, qubits());
    if (vectors.length > 0) {
      return Arrays.copyOfRange(vectors, 3 * qubit, 3 * qubit + 3);
    }
    int symbol = SYMBOLS.indexOf(symbols.charAt(qubit));
    double[] vector = new double[3];
    vector[symbol / 2] = 1 - 2 * (symbol % 2);
    return vector;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Input input
        && symbols.equals(input.symbols)
        && Arrays.equals(vectors, input.vectors)
        && gaussian.equals(input.gaussian);
  }

  @Override
  public int hashCode() {
    return 31 * symbols.hashCode() + Arrays.hashCode(vectors);
  }

  /** One character for each qubit; {@code ?} stands for a state that has no symbol. */
  @Override
  public String toString() {
    return symbols;
  }
}
