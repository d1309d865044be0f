package org.nfnet.tests.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nfnet.Simulator;
import org.nfnet.bench.work.Workload;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.measure.Query;

/** Counts what each workload asks of a device with 40 GB, with no arithmetic. */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class DryRunTest extends OnStandIns {
  private static final double MEGABYTE = 1e6;

  /** Gives the reader what the work added to each of the counts. */
  private static List<Long> count(Function<Simulator, Runnable> job, String... names) {
    List<Long> counts = new ArrayList<>();
    StandIns.with(
        "memory",
        40L << 30,
        () -> {
          try (Simulator cuda = Simulator.open("cuda")) {
            Runnable work = job.apply(cuda);
            Stream.of(names).map(StandIns::get).forEach(counts::add);
            StandIns.with("dry", 1, work);
            IntStream.range(0, names.length)
                .forEach(i -> counts.set(i, StandIns.get(names[i]) - counts.get(i)));
          }
        });
    return counts;
  }

  private static List<Long> count(Workload workload, String... names) {
    return count(
        cuda -> {
          Supplier<?> work = workload.task(cuda).work();
          // One block of shots runs, to count its busy threads.
          long runs =
              workload == Workload.BRICK_SHOTS_1000 || workload == Workload.NOISY_1000 ? 1 : 0;
          return () ->
              StandIns.with(
                  "run run_shots",
                  runs,
                  () -> StandIns.with("one block", runs, () -> assertThat(work.get()).isNotNull()));
        },
        names);
  }

  @Test
  void theManualHasTheCountsOfEveryWorkload() throws IOException {
    StringBuilder table = new StringBuilder();
    // Diagonalisations and interactions go by their results, which a dry run does not have.
    for (Workload workload :
        EnumSet.complementOf(
            EnumSet.of(
                Workload.GROUND_1000,
                Workload.QUENCH_1000,
                Workload.OPEN_10K,
                Workload.HUBBARD_16,
                Workload.HUBBARD_24,
                Workload.LAYER_35,
                Workload.LAYER_35_SHOTS,
                Workload.CZ_1000,
                Workload.HUBBARD_SITES_10,
                Workload.WEAK_1200))) {
      List<Long> n =
          count(
              workload,
              "cuLaunchKernel",
              "blocks",
              "copies",
              "bytes up",
              "bytes down",
              "cublasDgemmStridedBatched",
              "product flops",
              "product bytes",
              "factorisations",
              "work",
              "room");
      table.append(
          String.format(
              Locale.ROOT,
              "| %s | %,d | %,d | %,d | %.2f | %.2f | %,d | %.1f | %d | %s |\n",
              workload.label(),
              n.get(0),
              n.get(1),
              n.get(2),
              n.get(3) / MEGABYTE,
              n.get(4) / MEGABYTE,
              n.get(5),
              n.get(6) / Math.max(1.0, n.get(7)),
              n.get(8),
              n.get(10) == 0 ? "" : 100 * n.get(9) / n.get(10) + "%"));
      assertThat(2 * n.get(9))
          .as("twice the work of %s", workload)
          .isGreaterThanOrEqualTo(n.get(10));
    }
    assertThat(Files.readString(Path.of("../docs/development/cuda.md")).contains(table))
        .as("docs/development/cuda.md should hold:\n%s", table)
        .isTrue();
  }

  @Test
  void gatesReadAndWriteEachColumnOnce() {
    StandIns.with(
        "run apply_gates",
        1,
        () ->
            assertThat(count(Workload.DENSE_1000, "read by apply_gates", "written by apply_gates"))
                .containsOnly(2000L * 2000 * Double.BYTES));
  }

  @Test
  void pfaffiansSendTheirTrianglesAloneAndBesideTheKernels() {
    List<Long> n = count(Workload.PFAFFIAN_16, "bytes up", "copies beside");
    assertThat(n.get(0)).isEqualTo(65_536L * 120 * Double.BYTES);
    assertThat(n.get(1)).isGreaterThan(8);
  }

  @Test
  void aBatchOfOutcomesSendsOnlyItsLists() {
    long further =
        count(Workload.NEAR_1000, "bytes up").get(0)
            - count(Workload.DENSE_1000, "bytes up").get(0);
    // A list has 20 indices, its start and its place in the order. The probes take a few rows.
    assertThat(further)
        .isBetween(
            10_000L * 22 * Integer.BYTES, 10_000L * 22 * Integer.BYTES + 16 * 1000 * Double.BYTES);
  }

  @ParameterizedTest
  @EnumSource
  void vectorsSendLittleMoreThanTheirParameters(GateKind kind) {
    Circuit circuit = draw.gates(1000, 20_000, kind);
    double[][] vectors =
        Stream.generate(() -> draw.numbers(circuit.parameterCount()))
            .limit(256)
            .toArray(double[][]::new);
    long sent =
        count(
                cuda ->
                    () ->
                        cuda.logProbabilities(
                            circuit, vectors, List.of(Query.parse("10x500", "10x500"))),
                "bytes up")
            .get(0);
    assertThat((double) sent / (256 * Double.BYTES * circuit.parameterCount()))
        .isBetween(1.0, 1.05);
  }
}
