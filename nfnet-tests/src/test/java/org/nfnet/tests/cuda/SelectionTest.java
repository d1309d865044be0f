package org.nfnet.tests.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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
import org.nfnet.cuda.internal.host.Host;
import org.nfnet.cuda.internal.host.Toolkit;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.backend.Backends;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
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

  /** Runs a job on a pretended card, without its arithmetic, and tells where it ran. */
  private static String placeOf(Simulator auto, Runnable job) {
    StandIns.with("dry", 1, job);
    return auto.lastBackend().name();
  }

  @Test
  void aSlowCardLosesToManyCoresAndBeatsOne() {
    Circuit deep = draw.gates(1000, 20_000, GateKind.GENERAL);
    Map<Integer, String> expected = Map.of(1, "cuda", 8, "cpu");
    StandIns.with(
        "single to double",
        64,
        () ->
            expected.forEach(
                (threads, place) -> {
                  try (Simulator auto = Simulator.builder().threads(threads).open()) {
                    assertThat(auto.backend().name()).isEqualTo("cuda");
                    assertThat(placeOf(auto, () -> auto.run(deep, Input.zeros(1000)).covariance()))
                        .isEqualTo(place);
                  }
                }));
  }

  @Test
  void theLibrariesAreLoadedOnlyOnceThatPays() {
    Circuit deep = draw.gates(1000, 20_000, GateKind.GENERAL);
    try (Simulator auto = Simulator.builder().threads(1).open()) {
      long handles = StandIns.get("cuDevicePrimaryCtxRetain");
      State state = auto.run(deep, Input.zeros(1000));
      state.covariance();
      assertThat(StandIns.get("cuDevicePrimaryCtxRetain")).isEqualTo(handles);
      // The check on opening needs its arithmetic, so a job that is refused brings the rest of the
      // cost.
      StandIns.with(
          "memory",
          1 << 25,
          () ->
              assertThatThrownBy(() -> auto.rMatrix(draw.gates(20_000, 1000, GateKind.GENERAL)))
                  .isInstanceOf(LimitExceededException.class));
      assertThat(StandIns.get("cuDevicePrimaryCtxRetain")).isEqualTo(handles + 1);
      assertThat(placeOf(auto, state::covariance)).isEqualTo("cuda");
    }
  }

  @Test
  void aJobThatDoesNotFitTheCardGoesToTheCpu() {
    Circuit deep = draw.gates(1000, 20_000, GateKind.GENERAL);
    try (Simulator auto = Simulator.builder().threads(1).open();
        Simulator cpu = Simulator.open("cpu")) {
      assertThat(auto.backend().name()).isEqualTo("cuda");
      State state = auto.run(deep, Input.zeros(1000));
      StandIns.with(
          "memory",
          48 << 20,
          () -> {
            assertThat(state.covariance()[7])
                .containsExactly(cpu.run(deep, Input.zeros(1000)).covariance()[7], within(1e-13));
            assertThat(auto.lastBackend().name()).isEqualTo("cpu");
            assertThat(placeOf(auto, () -> state.covariance(IntStream.range(0, 250).toArray())))
                .isEqualTo("cuda");
          });
    }
  }

  @Test
  void anEigenproblemTooLargeForCusolverIsRefused() {
    try (Kernels kernels = new CudaBackend().open(new Backends.Settings(1, 0))) {
      assertThatThrownBy(
              () -> kernels.hermitian().orElseThrow().eigenvectors(new double[0], 26_000))
          .isInstanceOf(LimitExceededException.class);
      StandIns.with(
          "memory",
          40L << 30,
          () ->
              StandIns.with(
                  "dry",
                  1,
                  () -> {
                    try (Matrices large = kernels.storage().zeros(1, 26_000, 26_000)) {
                      assertThatThrownBy(() -> kernels.dense().eigenvectors(large))
                          .hasMessageContaining("too large for cuSOLVER");
                    }
                  }));
    }
  }

  @Test
  void openingChecksTheWindowAndTheComplexEigenproblem() {
    List<String> names =
        List.of(
            "kernel pair_amplitudes", "kernel read_blocks", "kernel run_shots", "cusolverDnZheevd");
    names.forEach(name -> StandIns.set(name, 0));
    Simulator.open("cuda").close();
    assertThat(names).allSatisfy(name -> assertThat(StandIns.get(name)).as(name).isPositive());
  }

  @Test
  void theToolkitIsNeverAMixOfTwoVersions(@TempDir Path folder)
      throws IOException, InterruptedException {
    for (int version : new int[] {11, 12}) {
      Path own = Files.createDirectories(folder.resolve("v" + version));
      for (String name :
          List.of(
              "nvrtc.so." + version,
              "cublas.so." + version,
              "cusolver.so.11",
              "cusolverMg.so.11")) {
        List<String> command =
            new ArrayList<>(
                List.of(
                    "g++",
                    "-shared",
                    "-x",
                    "c++",
                    "/dev/null",
                    "-x",
                    "none",
                    "-Wl,--no-as-needed,-soname,lib" + name,
                    "-o",
                    own + "/lib" + name));
        command.addAll(
            name.startsWith("cusolver") ? List.of(own + "/libcublas.so." + version) : List.of());
        assertThat(Shell.run(Map.of(), command.toArray(String[]::new)).status()).isZero();
      }
    }
    Files.createDirectories(folder.resolve("solver"));
    Files.move(folder.resolve("v12/libcusolver.so.11"), folder.resolve("solver/libcusolver.so.11"));
    Host host =
        new Host(
            "Linux",
            "amd64",
            Map.of("LD_LIBRARY_PATH", "@v11:@v12:@solver".replace("@", folder + "/")),
            folder);
    assertThat(Toolkit.find(host, 12).libraries())
        .hasSize(4)
        .noneMatch(file -> file.getParent().endsWith("v11"));
    Files.delete(folder.resolve("solver/libcusolver.so.11"));
    assertThat(Toolkit.find(host, 12).libraries())
        .hasSize(4)
        .allMatch(file -> file.getParent().endsWith("v11"));
  }

  @Test
  void theCheckReachesEveryKernelAndAgreesWithTheCpu() throws IOException {
    try (Simulator cuda = Simulator.open("cuda")) {
      cuda.pfaffians(SkewMatrices.of(draw.skew(80)));
    }
    JsonNode checks =
        Shell.nfnet("backends", "--check", "--qubits", 130, "--json").json().get("checks");
    assertThat(checks)
        .hasSize(72)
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
            "gathered",
            "branches",
            "band",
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
