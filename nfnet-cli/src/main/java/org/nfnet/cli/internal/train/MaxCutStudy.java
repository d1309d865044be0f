package org.nfnet.cli.internal.train;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.cli.internal.plot.CutPicture;
import org.nfnet.io.Graph;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;
import org.nfnet.train.Loss;
import org.nfnet.train.TrainingResult;

/** The k vertices are the first k of 2k qubits, and the mean cut is Σ w (1 - ⟨ZᵢZⱼ⟩) / 2. */
final class MaxCutStudy implements Study {
  /** Above this many vertices the circuit is the shallow one. */
  private static final int LARGEST_DEEP = 32;

  private static final int DEEP_REPEATS = 10;
  private static final int SHOTS = 16;

  private final Graph graph;
  private final List<String> labels;
  private final int vertices;
  private final boolean deep;
  private final Input input;

  /** The loss is in units of the largest weight, so that one rate serves every graph. */
  private final double unit;

  MaxCutStudy(Graph graph, List<String> labels) {
    this.labels = labels;
    this.graph = graph;
    vertices = graph.vertices();
    deep = vertices <= LARGEST_DEEP;
    input = Input.parse(deep ? "10x" + vertices : "1x" + vertices + ",0x" + vertices);
    unit =
        graph.edges().stream()
            .mapToDouble(edge -> Math.abs(edge.weight()))
            .filter(weight -> weight > 0)
            .max()
            .orElse(1);
  }

  @Override
  public Defaults defaults() {
    return new Defaults(deep ? 150 : 200, 0.1, 0.9, Math.max(1, Math.min(20, 1200 / vertices)));
  }

  @Override
  public Circuit start(RandomGenerator random) {
    Layout ring = Layout.ring(2 * vertices);
    Layout partners =
        Layout.of(
            2 * vertices,
            IntStream.range(0, vertices)
                .mapToObj(i -> new int[] {i, vertices + i})
                .toArray(int[][]::new));
    return Circuit.random(
        deep ? ring.repeat(DEEP_REPEATS) : partners.then(ring), GateKind.CONSERVING, random);
  }

  @Override
  public Loss loss() {
    Observable.Builder minusCut = Observable.builder();
    for (Graph.Edge edge : graph.edges()) {
      minusCut
          .add(edge.weight() / unit / 2, PauliString.of("ZZ", edge.first(), edge.second()))
          .add(-edge.weight() / unit / 2, PauliString.of(""));
    }
    return Loss.energy(input, minusCut.build());
  }

  @Override
  public String objectiveName() {
    return "mean cut";
  }

  @Override
  public double objective(double value) {
    return -unit * value;
  }

  /** The partition is the most probable of a few shots; the graph has no say in the choice. */
  @Override
  public Verdict judge(Simulator simulator, TrainingResult result, RandomGenerator random) {
    State state = simulator.run(result.circuit(), input);
    List<String> shots =
        List.copyOf(
            state.sample(SHOTS, random, IntStream.range(0, vertices).toArray()).counts().keySet());
    double[] logs =
        state.logProbabilities(
            shots.stream().map(shot -> Outcome.parse(shot + ",.x" + vertices)).toList());
    String partition =
        shots.get(
            IntStream.range(0, logs.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> logs[i]))
                .orElseThrow());
    double cut = graph.cut(partition);
    return new Verdict(
        cut,
        Map.of(
            "cut",
            cut,
            "partition",
            partition,
            "input",
            input.toString(),
            "vertices",
            labels,
            "side",
            IntStream.range(0, vertices)
                .filter(vertex -> partition.charAt(vertex) == '1')
                .mapToObj(labels::get)
                .toList()),
        () -> CutPicture.of(graph, labels, partition, "cut = " + Text.number(cut)));
  }
}
