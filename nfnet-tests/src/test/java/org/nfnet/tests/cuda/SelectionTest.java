package org.nfnet.tests.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nfnet.Simulator;
import org.nfnet.SkewMatrices;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.cli.internal.Main;
import org.nfnet.cuda.internal.CudaBackend;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.support.Shell;

class SelectionTest extends OnStandIns {
  @Test
  void autoTakesCudaAndADeviceCanBeChosen() {
    try (Simulator best = Simulator.open();
        Simulator second = Simulator.builder().backend("cuda").device(1).open()) {
      assertThat(best.backend().name()).isEqualTo("cuda");
      assertThat(second.backend().detail()).contains("Host stand-in 1", "8.0");
    }
    assertThatThrownBy(() -> Simulator.builder().backend("cuda").device(2).open())
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("sees 2 GPUs");
  }

  @ParameterizedTest
  @CsvSource({
    "devices, 0, no device",
    "capability, 52, too old",
    "wrong products, 1, failed check",
    "fail cuModuleLoadData, 1, cuModuleLoadData"
  })
  void autoFallsBackAndSaysWhy(String setting, long value, String reason) {
    StandIns.with(
        setting,
        value,
        () -> {
          try (Simulator best = Simulator.open()) {
            assertThat(best.backend().name()).isEqualTo("cpu");
          }
          JsonNode cuda = Shell.nfnet("backends", "--json").json().at("/backends/0");
          assertThat(cuda.get("available").asBoolean()).isFalse();
          assertThat(cuda.get("detail").asText()).contains(reason);
          Shell.nfnet("train", "maxcut", "--backend", "cuda")
              .assertRefused(3, reason, "cpu back end");
        });
  }

  @Test
  void aDriverWithNoToolkitIsNamed(@TempDir Path folder) throws IOException, InterruptedException {
    Files.copy(Path.of(StandIns.FOLDER, "libcuda.so.1"), folder.resolve("libcuda.so.1"));
    JsonNode backends =
        Shell.run(
                Map.of(
                    "LD_LIBRARY_PATH",
                    folder.toString(),
                    "CUDA_HOME",
                    "",
                    "PATH",
                    "",
                    "VIRTUAL_ENV",
                    "",
                    "CONDA_PREFIX",
                    ""),
                Shell.java(List.of("-Duser.home=" + folder), Main.class, "backends", "--json"))
            .json();
    assertThat(backends.at("/backends/0/detail").asText()).contains("wrong toolkit", "pip install");
    assertThat(backends.at("/backends/1/available").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"75, cubin, 75", "120, cubin, 120", "130, ptx, 121"})
  void aDeviceNewerThanNvrtcGetsPtx(long capability, String kind, long architecture) {
    StandIns.with("capability", capability, () -> Simulator.open("cuda").close());
    assertThat(StandIns.get(kind)).isEqualTo(architecture);
  }

  @Test
  void autoSendsOnlyWorkThatFillsADeviceToIt() {
    Circuit deep = draw.gates(600, 12_000, GateKind.GENERAL);
    Circuit ring = Circuit.random(Layout.ring(20_000), GateKind.GENERAL, draw.random);
    try (Simulator auto = Simulator.builder().threads(1).open()) {
      long opened = StandIns.get("cuInit");
      auto.run(draw.gates(20, 400, GateKind.GENERAL), Input.zeros(20)).sample(100, draw.random);
      auto.run(ring, Input.zeros(20_000)).logProbability(Outcome.parse("0x20000"));
      assertThat(StandIns.get("cuInit")).isEqualTo(opened);
      assertThat(auto.backend().name()).isEqualTo("cuda");
      State state = auto.run(deep, Input.zeros(600));
      List<Runnable> large =
          List.of(
              () -> state.logProbability(Outcome.parse("0x600")),
              () -> state.sample(4, draw.random),
              () -> state.entropy(0, 299),
              state::covariance,
              () -> auto.run(ring, Input.zeros(20_000)).sample(64, draw.random));
      for (Runnable job : large) {
        StandIns.with("dry", 1, job);
        assertThat(auto.state(Input.zeros(600)).isBlock(0, 1)).isTrue();
        assertThat(auto.lastBackend().name()).isEqualTo("cuda");
        state.expectation(Observable.parse("Z0"));
        assertThat(auto.lastBackend().name()).isEqualTo("cpu");
      }
    }
  }

  @Test
  void theCheckReachesEveryKernelAndAgreesWithTheCpu() throws IOException {
    try (Simulator cuda = Simulator.open("cuda")) {
      cuda.pfaffians(SkewMatrices.of(draw.skew(80)));
    }
    JsonNode checks =
        Shell.nfnet("backends", "--check", "--qubits", 130, "--json").json().get("checks");
    assertThat(checks)
        .hasSize(48)
        .allSatisfy(row -> assertThat(row.get("error").asDouble()).isLessThan(1e-8));
    for (String file :
        List.of(
            "rproduct",
            "remap",
            "pfaffian",
            "table",
            "determinant",
            "evolution",
            "jacobi",
            "cofactors",
            "pair_form",
            "covariance_window",
            "trajectories")) {
      try (InputStream in =
          CudaBackend.class.getResourceAsStream("/org/nfnet/cuda/device/" + file + ".cu")) {
        assertThat(
                Pattern.compile("__global__ void (\\w+)")
                    .matcher(new String(in.readAllBytes(), UTF_8))
                    .results())
            .isNotEmpty()
            .allSatisfy(
                kernel ->
                    assertThat(StandIns.get("kernel " + kernel.group(1)))
                        .as(kernel.group(1))
                        .isOne());
      }
    }
  }
}
