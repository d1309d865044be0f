package org.nfnet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Samples;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.Trajectories;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** Sweeps against closed forms, and shots against one machine, on local threads. */
@ParameterizedClass
@ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
class SparkCircuitTest {
  @Parameter String serializer;

  private static final Circuit HOP = Circuit.builder(2).conserving(0, 1, 0, 0, 0.5, 0).build();
  private static SparkSession spark;

  @BeforeParameterizedClassInvocation
  static void start(String serializer) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.serializer", "org.apache.spark.serializer." + serializer)
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.shuffle.partitions", 2)
            .getOrCreate();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> angles(String outcome) {
    return spark
        .range(1, 30)
        .selectExpr("id", "array(0, 0, id / 20, 0) as parameters", outcome + " as outcome");
  }

  @Test
  void noisyShotsWithInteractionsAreThoseOfOneMachine() {
    Gate hop = Gate.conserving(0, 1, 0, 0, 0.6, 0);
    InteractingCircuit circuit =
        InteractingCircuit.builder(3).add(hop).interact(0, 2, 1).add(hop).build();
    Shots shots = Shots.of(500, 7);
    Map<String, Long> counts = new HashMap<>();
    SparkCircuit.of(circuit, "101")
        .withNoise("damp=0.1")
        .sample(spark, shots, 3)
        .collectAsList()
        .forEach(row -> counts.put(row.getAs("outcome"), row.getAs("count")));
    try (Simulator simulator = Simulator.open()) {
      Samples samples =
          simulator
              .run(NoiseModel.parse("damp=0.1").over(circuit), Input.parse("101"))
              .sample(shots);
      assertThat(counts)
          .hasSizeGreaterThan(2)
          .isEqualTo(
              IntStream.range(0, 500)
                  .mapToObj(samples::get)
                  .collect(Collectors.groupingBy(bits -> bits, Collectors.counting())));
    }
  }

  @Test
  void sweepsGiveTheClosedForms() {
    SparkCircuit hop = SparkCircuit.of(HOP, "10");
    Dataset<Row> rows = angles("if(id % 2 = 0, '01', '.1')");
    Observable z = Observable.parse("Z1");
    List<Row> all =
        hop.logProbabilities(rows, "id")
            .join(hop.differentiateLogProbabilities(rows, "id").select("id", "logGradient"), "id")
            .join(hop.expectations(rows, "id", z), "id")
            .join(hop.differentiateExpectations(rows, "id", z).select("id", "gradient"), "id")
            .collectAsList();
    assertThat(all)
        .hasSize(29)
        .allSatisfy(
            row -> {
              double angle = row.getLong(0) / 20.0;
              assertThat(
                      new double[] {
                        row.getDouble(1),
                        row.<Double>getList(3).get(2),
                        row.getDouble(4),
                        row.<Double>getList(5).get(2)
                      })
                  .containsExactly(
                      new double[] {
                        2 * Math.log(Math.sin(angle)),
                        2 / Math.tan(angle),
                        Math.cos(2 * angle),
                        -2 * Math.sin(2 * angle)
                      },
                      within(1e-10));
            });
    assertThat(hop.logProbabilities(rows.drop("parameters"), "id").first().getDouble(1))
        .isCloseTo(2 * Math.log(Math.sin(0.5)), within(1e-12));
  }

  @Test
  void aBadRowFailsTheJobWithItsKey() {
    assertThatThrownBy(
            () ->
                SparkCircuit.of(HOP, "10")
                    .logProbabilities(angles("if(id = 17, '011', '01')"), "id")
                    .collectAsList())
        .hasMessageContaining("id = 17")
        .hasMessageContaining("has 3 qubits");
  }

  @Test
  void outcomesThatWereReadAsNumbersAreRefused() {
    assertThatThrownBy(() -> SparkCircuit.of(HOP, "10").logProbabilities(angles("10"), "id"))
        .hasMessageContaining("Read it as strings");
  }

  @Test
  void meansAreThoseOfOneMachineHoweverTheyAreSplit() {
    Circuit circuit =
        Circuit.random(Layout.chain(8).repeat(3), GateKind.GENERAL, new SplittableRandom(1));
    SparkCircuit noisy = SparkCircuit.of(circuit, "0x8").withNoise("damp=0.1");
    List<Observable> z = List.of(Observable.parse("Z3 - X1 X2"));
    try (Simulator simulator = Simulator.open("cpu")) {
      Trajectories alone =
          simulator.trajectories(NoiseModel.parse("damp=0.1").over(circuit), Input.zeros(8));
      assertThat(SparkEnv.get().serializer().getClass().getSimpleName()).isEqualTo(serializer);
      assertThat(
              noisy.sample(spark, Shots.of(100, 3), 3, 0).collectAsList().stream()
                  .collect(Collectors.toMap(row -> row.getString(1), row -> (int) row.getLong(2))))
          .isEqualTo(alone.sample(Shots.of(100, 3), 0).counts());
      for (int partitions : new int[] {1, 7}) {
        assertThat(noisy.expectations(spark, z, Shots.of(100, 3), partitions))
            .hasToString(alone.expectations(z, Shots.of(100, 3)).toString());
        assertThat(noisy.entropy(spark, 1, Shots.of(100, 3), partitions, 0, 1))
            .hasToString(alone.entropy(1, Shots.of(100, 3), 0, 1).toString());
      }
    }
  }
}
