package org.nfnet.tests.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Pfaffian;
import org.nfnet.Simulator;
import org.nfnet.SkewMatrices;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;

/** What crosses to the device and back. */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class TrafficTest extends OnStandIns {
  private static final List<String> COUNTED =
      List.of(
          "cuLaunchKernel",
          "copies",
          "cublasDgemmStridedBatched",
          "cublasZgetrfBatched",
          "cusolverDnDsyevd");

  private static List<Long> traffic(Runnable work) {
    List<Long> before = COUNTED.stream().map(StandIns::get).toList();
    work.run();
    return IntStream.range(0, before.size())
        .mapToObj(i -> StandIns.get(COUNTED.get(i)) - before.get(i))
        .toList();
  }

  private static void assertSameTraffic(IntConsumer work, int few, int many) {
    List<Long> expected = traffic(() -> work.accept(few));
    assertThat(expected.get(0)).isPositive();
    assertThat(traffic(() -> work.accept(many))).isEqualTo(expected);
  }

  @Test
  void launchesAndCopiesDoNotGrowWithTheGates() {
    List<Query> queries = List.of(Query.parse("10x4", "10x4"), Query.parse("10x4", "1.x4"));
    try (Simulator cuda = Simulator.open("cuda")) {
      assertSameTraffic(
          gates ->
              cuda.differentiateProbabilities(
                  draw.gates(8, gates, GateKind.GENERAL), queries, new double[] {1, 1}),
          500,
          5000);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 42})
  void launchesAndCopiesDoNotGrowWithTheBatch(int measured) {
    Circuit circuit = draw.gates(44, 900, GateKind.GENERAL);
    Circuit small = draw.circuit(Draw.Family.MIXED, 6);
    try (Simulator cuda = Simulator.open("cuda")) {
      assertSameTraffic(
          count ->
              cuda.differentiateProbabilities(
                  circuit, queries(count, measured, 44), draw.numbers(count)),
          2,
          30);
      assertSameTraffic(count -> cuda.logProbabilities(circuit, queries(count, 44, 44)), 10, 60);
      assertSameTraffic(
          count ->
              cuda.logProbabilities(
                  circuit,
                  Stream.generate(() -> new Query(draw.blochInput(44), Outcome.parse("1x3,.x41")))
                      .limit(count)
                      .toList()),
          2,
          50);
      assertSameTraffic(
          shots ->
              cuda.run(circuit, Input.zeros(44))
                  .sample(shots, draw.random, draw.qubits(44, measured)),
          20,
          50);
      assertSameTraffic(
          count ->
              cuda.logProbabilities(
                  small,
                  Stream.generate(() -> draw.numbers(small.parameterCount()))
                      .limit(count)
                      .toArray(double[][]::new),
                  queries(3, 4, 6)),
          2,
          40);
    }
  }

  @Test
  void aBatchOnTheWindowIsOneLaunch() {
    Circuit ring = Circuit.random(Layout.ring(200), GateKind.GENERAL, draw.random);
    double[][] vectors =
        Stream.generate(() -> draw.numbers(ring.parameterCount()))
            .limit(7)
            .toArray(double[][]::new);
    List<Query> queries =
        Stream.of("10x100", "01x100", "0x200").map(bits -> Query.parse("10x100", bits)).toList();
    try (Simulator cuda = Simulator.open("cuda")) {
      assertThat(traffic(() -> cuda.logProbabilities(ring, vectors, queries)).get(0)).isOne();
      assertThat(traffic(() -> cuda.run(ring, Input.zeros(200)).sample(50, draw.random)).get(0))
          .isOne();
    }
  }

  @Test
  void noMatrixCrossesAndBuffersAreReused() {
    try (Simulator cuda = Simulator.open("cuda")) {
      State state = cuda.run(draw.gates(200, 300, GateKind.GENERAL), Input.zeros(200));
      List<Outcome> outcomes = List.of(Outcome.parse("0x200"), Outcome.parse("0x199,."));
      state.logProbabilities(outcomes);
      long bytes = StandIns.get("bytes up") + StandIns.get("bytes down");
      long allocations = StandIns.get("cuMemAlloc_v2");
      state.logProbabilities(outcomes);
      assertThat(StandIns.get("bytes up") + StandIns.get("bytes down") - bytes)
          .as("one 400×400 matrix has 1,280,000 bytes")
          .isLessThan(60_000);
      assertThat(StandIns.get("cuMemAlloc_v2")).isEqualTo(allocations);
    }
  }

  @Test
  void aBatchLargerThanDeviceMemoryGivesTheSameAnswers() {
    Circuit circuit = draw.circuit(Draw.Family.GENERAL, 44);
    List<Query> queries =
        Stream.concat(queries(40, 42, 44).stream(), queries(80, 44, 44).stream()).toList();
    double[] weights = draw.numbers(queries.size());
    double[] tableWeights = draw.numbers(1 << 14);
    int[] qubits = draw.qubits(44, 14);
    SkewMatrices matrices =
        SkewMatrices.of(Stream.generate(() -> draw.skew(80)).limit(30).toArray(double[][][]::new));
    Function<Simulator, double[]> work =
        simulator -> {
          State state = simulator.run(circuit, Input.zeros(44));
          return Stream.of(
                  Arrays.stream(simulator.logProbabilities(circuit, queries))
                      .filter(Double::isFinite)
                      .toArray(),
                  Arrays.stream(
                          simulator
                              .differentiateProbabilities(circuit, queries, weights)
                              .gradient())
                      .map(slope -> 1e10 * slope)
                      .toArray(),
                  state.distribution(qubits),
                  state.differentiateDistribution(tableWeights, qubits).gradient(),
                  state.sample(30, new SplittableRandom(3)).counts().keySet().stream()
                      .mapToDouble(String::hashCode)
                      .toArray(),
                  simulator.pfaffians(matrices).stream()
                      .mapToDouble(Pfaffian::logMagnitude)
                      .toArray())
              .flatMapToDouble(Arrays::stream)
              .toArray();
        };
    try (Simulator cpu = Simulator.open("cpu")) {
      StandIns.with(
          "memory",
          1 << 20,
          () -> {
            try (Simulator cuda = Simulator.open("cuda")) {
              assertThat(work.apply(cuda)).containsExactly(work.apply(cpu), within(1e-7));
            }
          });
    }
  }

  @Test
  void manyLargeDeterminantsGoTogether() {
    Circuit circuit = draw.gates(130, 1500, GateKind.GENERAL);
    List<Query> queries =
        Stream.generate(
                () ->
                    Query.parse(
                        draw.string("01", 65).replaceAll("[01]", "$0$0"),
                        draw.string("01", 65).replaceAll("[01]", "$0$0")))
            .limit(17)
            .toList();
    try (Simulator cuda = Simulator.open("cuda");
        Simulator cpu = Simulator.open("cpu")) {
      long oneByOne = StandIns.get("cusolverDnZgetrf");
      assertThat(cuda.logProbabilities(circuit, queries))
          .containsExactly(cpu.logProbabilities(circuit, queries), within(1e-8));
      assertThat(StandIns.get("cusolverDnZgetrf")).isEqualTo(oneByOne);
    }
  }
}
