package org.nfnet.tests.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.openblas.global.openblas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Textbook;
import org.nfnet.tests.support.Shell;
import org.slf4j.LoggerFactory;

/** The library in programs that have their own ideas. Each runs in a JVM of its own. */
class GuestTest {
  /** Prints the error of a large job whose answer is known, and then the back end's status. */
  public static final class Host {
    private Host() {}

    public static void main(String[] arguments) throws IOException {
      List<String> wishes = List.of(arguments);
      try (URLClassLoader foreign = new URLClassLoader(new URL[0], null)) {
        if (wishes.contains("null") || wishes.contains("foreign")) {
          Thread.currentThread().setContextClassLoader(wishes.contains("null") ? null : foreign);
        }
        Draw draw = new Draw(1);
        Circuit circuit =
            Circuit.builder(170).evolve(draw.hamiltonian(170, 3000, GateKind.GENERAL), 0.1).build();
        Outcome outcome = Outcome.parse("10x85");
        try (Simulator simulator = Simulator.builder().threads(2).open()) {
          double log = simulator.run(circuit, Input.parse("10x85")).logProbability(outcome);
          System.out.println(
              Math.abs(
                  log
                      - Textbook.logProbability(
                          Textbook.covariance(circuit, Input.parse("10x85")), outcome)));
          System.out.println(simulator.lastBackend().detail());
        }
      }
      if (wishes.contains("threads")) {
        System.out.println("count " + openblas.blas_get_num_threads());
      }
      if (wishes.contains("log")) {
        LoggerFactory.getLogger("host").warn("the host's own line");
      }
    }
  }

  /** Runs the host without the jars that match, and with one more in front. */
  private static Shell.Result run(
      String without, String with, Map<String, String> environment, String flag, String wish)
      throws IOException, InterruptedException {
    String path =
        Stream.concat(
                Stream.of(with).filter(jar -> !jar.isEmpty()).map(jar -> "target/hosts/" + jar),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                    .filter(entry -> !new File(entry).getName().matches(without)))
            .collect(Collectors.joining(File.pathSeparator));
    Shell.Result result =
        Shell.run(
            environment,
            Shell.java(
                List.of("-cp", path, "--enable-native-access=ALL-UNNAMED", flag),
                Host.class,
                wish));
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(Double.parseDouble(result.out().lines().findFirst().orElseThrow())).isLessThan(1e-8);
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "foreign"})
  void anyContextClassLoaderServes(String loader) throws IOException, InterruptedException {
    assertThat(run("", "", Map.of(), "-ea", loader).out()).doesNotContain("ND4J", "OpenBLAS");
  }

  @Test
  void aHostOnTheFirstSlf4jKeepsItsLog() throws IOException, InterruptedException {
    assertThat(run("slf4j-nop.*", "slf4j-simple-1.7.36.jar", Map.of(), "-ea", "log").err())
        .contains("the host's own line");
  }

  @Test
  void withNoLoggerOnlyTheHostsOwnUseGetsTheWarning() throws IOException, InterruptedException {
    assertThat(run("slf4j-nop.*", "", Map.of(), "-ea", "").err()).isEmpty();
    assertThat(run("slf4j-nop.*", "", Map.of(), "-ea", "log").err()).contains("SLF4J");
  }

  @Test
  void theThreadCountIsPutBack() throws IOException, InterruptedException {
    assertThat(run("", "", Map.of("OPENBLAS_NUM_THREADS", "1"), "-ea", "threads").out())
        .contains("count 1");
  }

  @Test
  void withoutNd4jOpenBlasGoesOn() throws IOException, InterruptedException {
    assertThat(run("nd4j-native-.*-\\w+-\\w+64.jar", "", Map.of(), "-ea", "").out())
        .contains("OpenBLAS alone");
  }

  @Test
  void anOlderJavaCppIsNamed() throws IOException, InterruptedException {
    assertThat(run("javacpp.*", "javacpp-1.5.7.jar", Map.of(), "-ea", "").out())
        .contains("JavaCPP 1.5.7");
  }

  @Test
  void anUnwritableCacheIsNamed(@TempDir Path folder) throws IOException, InterruptedException {
    String file = Files.createFile(folder.resolve("file")).toString();
    Shell.Result result =
        run(
            "",
            "",
            Map.of("JAVA_TOOL_OPTIONS", "-Duser.home=" + file + " -Djava.io.tmpdir=" + file),
            "-Dorg.bytedeco.javacpp.cachedir=" + file,
            "");
    assertThat(result.out()).contains("Java alone", "cannot be unpacked");
  }
}
