package org.nfnet.cli.internal.train;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.plot.HeatMaps;
import org.nfnet.measure.Input;
import org.nfnet.train.Loss;
import org.nfnet.train.TrainingResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet train born}. */
@Command(
    name = "born",
    description = "Fits the distribution of a few measured qubits to a grey image.",
    sortOptions = false)
final class BornCommand extends StudyCommand {
  private static final int LARGEST_SIDE = 256;
  private static final int QUBITS_PER_MEASURED = 10;
  private static final int REPEATS = 10;

  @Mixin private ImageOptions image = new ImageOptions();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Scale the image to N by N outcomes (default: 5).")
  private int side = 5;

  @Option(
      names = "--widths",
      paramLabel = "SIGMA",
      split = ",",
      description = "The widths of the Gaussian kernels (default: 0.1).")
  private double[] widths = {0.1};

  @Override
  Study study() throws IOException {
    double[] pixels = image.pixels(Counts.require("--size", side, LARGEST_SIDE));
    double total = Arrays.stream(pixels).sum();
    int measured = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(pixels.length - 1));
    double[] target =
        Arrays.copyOf(Arrays.stream(pixels).map(pixel -> pixel / total).toArray(), 1 << measured);
    return new BornStudy(measured, target);
  }

  /** One particle starts on each measured qubit, and the other qubits are empty. */
  private final class BornStudy implements Study {
    private final int[] qubits;
    private final double[] target;
    private final Input input;
    private final Loss loss;

    BornStudy(int measured, double[] target) {
      this.qubits = IntStream.range(0, measured).toArray();
      this.target = target;
      input = Input.parse("1x" + measured + ",0x" + (QUBITS_PER_MEASURED - 1) * measured);
      loss = Loss.mmd(input, qubits, target, widths);
    }

    @Override
    public Defaults defaults() {
      return new Defaults(500, 0.01, 0.9, 1);
    }

    @Override
    public Circuit start(RandomGenerator random) {
      return Circuit.random(
          Layout.star(input.qubits()).repeat(REPEATS), GateKind.CONSERVING, random);
    }

    @Override
    public Loss loss() {
      return loss;
    }

    @Override
    public String objectiveName() {
      return "loss";
    }

    @Override
    public double objective(double value) {
      return value;
    }

    @Override
    public Verdict judge(Simulator simulator, TrainingResult result, RandomGenerator random) {
      return new Verdict(
          -result.loss(),
          Map.of("loss", result.loss(), "input", input.toString()),
          () ->
              HeatMaps.comparison(
                  target, simulator.run(result.circuit(), input).distribution(qubits), side));
    }
  }
}
