package org.nfnet.internal.route;

/** What a question asks for. */
public enum Topic {
  PROBABILITIES("probabilities", true),
  AMPLITUDES("amplitudes", true),
  TABLE("table", true),
  MEANS("exact means", true),
  SERIES("exact means at each tick", true),
  SAMPLED_MEANS("means over trajectories", false),
  SECOND_ORDER("means to second order", false),
  SHOTS("shots", true),
  ENTROPY("entropy", true),
  SAMPLED_ENTROPY("entropy over trajectories", false),
  FIDELITY("fidelity", true),
  QUENCH("quench", true);

  private final String words;
  private final boolean isExact;

  Topic(String words, boolean isExact) {
    this.words = words;
    this.isExact = isExact;
  }

  /** Whether the answer has no error beyond rounding. */
  public boolean isExact() {
    return isExact;
  }

  /** What follows "No route can give the". */
  @Override
  public String toString() {
    return words;
  }
}
