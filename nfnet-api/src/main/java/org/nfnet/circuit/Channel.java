package org.nfnet.circuit;

import java.util.Locale;

/** The kinds of noise on one qubit, each with a probability p. */
public enum Channel {
  /** X with probability p. */
  FLIP,
  /** Z with probability p. */
  DEPHASE,
  /** X, Y or Z, each with probability p/3. */
  DEPOLARIZE,
  /** Amplitude damping: a 1 decays with probability p. */
  DAMP;

  /** The Paulis that share the probability evenly; none for damping. */
  public String paulis() {
    return switch (this) {
      case FLIP -> "X";
      case DEPHASE -> "Z";
      case DEPOLARIZE -> "XYZ";
      case DAMP -> "";
    };
  }

  /** The name in lower case, as circuit files have it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
