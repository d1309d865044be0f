package org.nfnet.cli.internal.train;

import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.cli.internal.plot.Picture;
import org.nfnet.train.Loss;
import org.nfnet.train.TrainingResult;

/** A training problem: where it starts, what it minimises, and what it makes of a circuit. */
interface Study {
  /** The settings that serve where the user gives none. */
  record Defaults(int steps, double rate, double beta1, int starts) {}

  /**
   * What a trained circuit achieves.
   *
   * @param score how good it is among several starts; higher is better
   * @param fields the results to print, as numbers and strings under their JSON keys
   * @param picture draws it
   */
  record Verdict(double score, Map<String, Object> fields, Supplier<Picture> picture) {}

  Defaults defaults();

  /** A circuit with random parameters. */
  Circuit start(RandomGenerator random);

  Loss loss();

  /** The name of the quantity in the history. */
  String objectiveName();

  /** The quantity in the history, for a value of the loss. */
  double objective(double loss);

  Verdict judge(Simulator simulator, TrainingResult result, RandomGenerator random);
}
