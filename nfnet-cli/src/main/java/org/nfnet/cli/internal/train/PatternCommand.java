package org.nfnet.cli.internal.train;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.plot.HeatMaps;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.train.Loss;
import org.nfnet.train.TrainingResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet train pattern}. */
@Command(
    name = "pattern",
    description = "Raises the probability that a ring of gates returns a binary image.",
    sortOptions = false)
final class PatternCommand extends StudyCommand {

  private static final int LARGEST_SIDE = 100;

  @Mixin private ImageOptions image = new ImageOptions();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Scale the image to N by N qubits (default: 14).")
  private int side = 14;

  @Override
  Study study() throws IOException {
    double[] pixels = image.pixels(Counts.require("--size", side, LARGEST_SIDE));
    double threshold = Arrays.stream(pixels).max().orElseThrow() / 2;
    return new PatternStudy(
        Arrays.stream(pixels)
            .mapToObj(pixel -> pixel >= threshold ? "1" : "0")
            .collect(Collectors.joining()),
        side);
  }

  /** The image is both the input and the outcome. */
  private record PatternStudy(String bits, int side) implements Study {
    @Override
    public Defaults defaults() {
      return new Defaults(100, 0.1, 0.5, 1);
    }

    @Override
    public Circuit start(RandomGenerator random) {
      return Circuit.random(Layout.ring(bits.length()), GateKind.CONSERVING, random);
    }

    @Override
    public Loss loss() {
      return Loss.negativeLogLikelihood(List.of(Query.parse(bits, bits)));
    }

    @Override
    public String objectiveName() {
      return "probability";
    }

    @Override
    public double objective(double loss) {
      return Math.exp(-loss);
    }

    @Override
    public Verdict judge(Simulator simulator, TrainingResult result, RandomGenerator random) {
      return new Verdict(
          -result.loss(),
          Map.of("probability", objective(result.loss()), "input", bits),
          () -> {
            List<Outcome> lit =
                IntStream.range(0, bits.length())
                    .mapToObj(
                        qubit ->
                            Outcome.parse(
                                ".".repeat(qubit) + "1" + ".".repeat(bits.length() - qubit - 1)))
                    .toList();
            double[] brightness =
                simulator.run(result.circuit(), Input.parse(bits)).probabilities(lit);
            return HeatMaps.comparison(
                bits.chars().mapToDouble(bit -> bit - '0').toArray(), brightness, side);
          });
    }
  }
}
