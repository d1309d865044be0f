package org.nfnet.tests.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nfnet.Simulator;
import org.nfnet.cli.internal.Main;
import org.nfnet.tests.support.Shell;

/** First runs, each in a process of its own. */
class StartTest extends OnStandIns {
  private static final String CIRCUIT = "../examples/ring-1000.json";

  @TempDir Path folder;

  private void assertRight(String... flags) {
    try {
      JsonNode answer =
          Shell.run(
                  Map.of(),
                  Shell.java(
                      List.of(flags),
                      Main.class,
                      "prob",
                      CIRCUIT,
                      "--input",
                      "10x500",
                      "--outcome",
                      "10x500",
                      "--backend",
                      "cuda",
                      "--json"))
              .json();
      assertThat(answer.at("/results/0/logProbability").asDouble())
          .isCloseTo(-760.133596222, within(1e-8));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void twoFirstRunsAtOnceAndThenACacheCutShort() throws IOException {
    String cache = "-Dnfnet.cache=" + folder;
    CompletableFuture<Void> other = CompletableFuture.runAsync(() -> assertRight(cache));
    assertRight(cache);
    other.join();
    File[] files = folder.resolve("cuda").toFile().listFiles();
    assertThat(files).hasSizeGreaterThan(5).noneMatch(file -> file.getName().endsWith(".part"));
    for (File file : files) {
      byte[] cut = Arrays.copyOf(Files.readAllBytes(file.toPath()), (int) file.length() / 2);
      Files.write(file.toPath(), cut);
      Files.write(folder.resolve(file.getName().replace("12.6.0", "11.7.0")), cut);
    }
    assertRight(cache, "-Djava.io.tmpdir=" + folder);
  }

  @Test
  void aCacheThatCannotBeWrittenIsDoneWithout() throws IOException, InterruptedException {
    Path blocked = Files.createFile(folder.resolve("a file"));
    assertRight("-Dnfnet.cache=" + blocked);
    Shell.run(
            Map.of(),
            Shell.java(
                List.of("-Dnfnet.cache=" + blocked, "-Djava.io.tmpdir=" + blocked),
                Main.class,
                "table",
                CIRCUIT,
                "--qubits",
                0,
                "--backend",
                "cuda"))
        .assertRefused(3, "cannot be unpacked", "-Dnfnet.cache");
  }

  @Test
  void aSecondStartCompilesNothing() {
    Simulator.open("cuda").close();
    long compiled = StandIns.get("nvrtcCompileProgram");
    Simulator.open("cuda").close();
    assertThat(StandIns.get("nvrtcCompileProgram")).isEqualTo(compiled);
  }
}
