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
import org.nfnet.cli.internal.Main;
import org.nfnet.cuda.internal.CudaBackend;
import org.nfnet.error.BackendUnavailableException;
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
    "break source, 1, nvrtcCompileProgram"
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
                Map.of("LD_LIBRARY_PATH", folder.toString()),
                Shell.java(List.of(), Main.class, "backends", "--json"))
            .json();
    assertThat(backends.at("/backends/0/detail").asText())
        .contains("wrong toolkit", "libnvrtc.so.11.2");
    assertThat(backends.at("/backends/1/available").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"75, cubin, 75", "90, ptx, 87"})
  void aDeviceNewerThanNvrtcGetsPtx(long capability, String kind, long architecture) {
    StandIns.with("capability", capability, () -> Simulator.open("cuda").close());
    assertThat(StandIns.get(kind)).isEqualTo(architecture);
  }

  @Test
  void theCheckReachesEveryKernelAndAgreesWithTheCpu() throws IOException {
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
