package org.nfnet.tests.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Simulator;
import org.nfnet.SkewMatrices;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.error.BackendException;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;

/** Makes each call into CUDA fail in turn. */
class FailureTest extends OnStandIns {
  private static final QuadraticHamiltonian HOPPING =
      QuadraticHamiltonian.parse("X0 X1 + Y0 Y1 + Z39");

  @Test
  void anyCallMayFailBetweenOpenAndClose() {
    int failures = forEachFailure(() -> Simulator.open("cuda").close());
    assertThat(failures).isGreaterThan(100);
  }

  @Test
  void anyCallOfAnyKernelMayFailAndTheSimulatorGoesOn() {
    Circuit small =
        Circuit.builder(3)
            .general(0, 2, 1, 2, 3, 4, 5, 6)
            .evolve(draw.hamiltonian(3, 3, GateKind.GENERAL), 1)
            .build();
    Circuit wide =
        Circuit.builder(130).evolve(draw.hamiltonian(130, 10, GateKind.GENERAL), 0.1).build();
    SkewMatrices matrices = SkewMatrices.of(draw.skew(80));
    try (Simulator cuda = Simulator.open("cuda")) {
      State state = cuda.run(small, Input.parse("100"));
      double[] table = state.distribution();
      List<Runnable> jobs =
          List.of(
              () ->
                  cuda.differentiateProbabilities(
                      small,
                      List.of(Query.parse("100", "010"), Query.parse("+00", "1..")),
                      new double[] {1, 1}),
              () -> state.differentiateDistribution(new double[4], 0, 1),
              () -> state.sample(3, new SplittableRandom(1)),
              () -> state.entropy(0, 1),
              () -> cuda.pfaffians(matrices),
              () -> cuda.diagonalize(HOPPING));
      for (Runnable job : jobs) {
        job.run();
        assertThat(forEachFailure(job)).isGreaterThan(10);
      }
      Runnable large =
          () ->
              cuda.run(wide, Input.zeros(130)).differentiateLogProbability(Outcome.parse("0x130"));
      large.run();
      for (String call :
          List.of(
              "cusolverDnDsyevd_bufferSize",
              "cusolverDnDsyevd",
              "cusolverDnZgetrf_bufferSize",
              "cusolverDnZgetrf",
              "cusolverDnZgetrs")) {
        StandIns.with(
            "fail " + call,
            1,
            () ->
                assertThatThrownBy(large::run)
                    .isInstanceOf(BackendException.class)
                    .hasMessageContaining(StandIns.takeFailedCall())
                    .hasMessageContaining(call));
      }
      assertThat(state.distribution()).containsExactly(table, within(1e-14));
    }
  }

  /** Fails the first call, then the second and so on, until the work needs no more. */
  private static int forEachFailure(Runnable work) {
    long live = StandIns.get("live");
    for (int failures = 0; ; failures++) {
      StandIns.set("fail at", StandIns.get("calls") + failures + 1);
      Throwable thrown = catchThrowable(work::run);
      StandIns.set("fail at", 0);
      String call = StandIns.takeFailedCall();
      if (call.isEmpty()) {
        assertThat(thrown).isNull();
        return failures;
      }
      assertThat(thrown)
          .as(call)
          .isInstanceOfAny(BackendException.class, BackendUnavailableException.class)
          .hasMessageContaining(call.replace("_v2", "").replaceAll("(PTX|Log)Size", "$1"));
      // A buffer that the pool has lost would be allocated again, and so show here.
      assertThat(StandIns.get("live")).as("held after a failure of " + call).isEqualTo(live);
      assertThat(StandIns.contextDepth()).isZero();
    }
  }

  @Test
  void anEigenproblemThatDoesNotConvergeIsReported() {
    try (Simulator cuda = Simulator.open("cuda")) {
      State state = cuda.run(draw.circuit(Draw.Family.MIXED, 3), Input.zeros(3));
      StandIns.with(
          "no convergence",
          1,
          () ->
              assertThatThrownBy(state::distribution)
                  .isInstanceOf(BackendException.class)
                  .hasMessageContaining("converge"));
      StandIns.with(
          "no convergence",
          1,
          () ->
              assertThatThrownBy(() -> cuda.diagonalize(HOPPING))
                  .hasMessageContaining("Zheevd did not converge"));
    }
  }
}
