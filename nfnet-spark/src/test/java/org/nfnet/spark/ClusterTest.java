package org.nfnet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.spark.example.NoisyShots;

/** spark-submit on a cluster of two executor processes, on the loopback address. */
@Tag("long")
class ClusterTest {
  private static final Path STAND_INS =
      Path.of("../nfnet-tests/target/test-classes/standins").toAbsolutePath().normalize();

  @TempDir Path folder;

  /** Kills one of this driver's own executors, once some tasks are done. */
  public static final class Killer extends SparkListener {
    private int ended;

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
      if (++ended == 4) {
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .findFirst()
            .orElseThrow()
            .destroyForcibly();
      }
    }
  }

  /** Prints the address that Spark gave each task, and the device that its simulator has. */
  public static final class Devices {
    private Devices() {}

    public static void main(String[] arguments) throws IOException {
      try (SparkSession spark = SparkSession.builder().getOrCreate()) {
        SparkCircuit.of(Circuit.builder(2).conserving(0, 1, 0, 0, 1, 0).build(), "10")
            .sample(spark, Shots.of(8, 1), 4)
            .collectAsList();

        spark
            .range(0, 16, 1, 16)
            .javaRDD()
            .map(
                id ->
                    "given "
                        + TaskContext.get().resourcesJMap().get("gpu").addresses()[0]
                        + " has "
                        + Simulators.ofTask().backend().detail())
            .collect()
            .forEach(System.out::println);
      }
    }
  }

  private String submit(
      Class<?> main, Map<String, String> environment, List<String> settings, Object... arguments)
      throws IOException, InterruptedException {
    Files.createDirectories(folder.resolve("jars"));
    Files.writeString(folder.resolve("RELEASE"), "");
    String path = System.getProperty("java.class.path");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", path));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    command.addAll(
        List.of(
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--class",
            main.getName()));
    Stream.concat(
            Stream.of(
                "spark.ui.enabled=false",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "spark.executor.extraClassPath=" + path,
                "spark.sql.shuffle.partitions=2",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.cores.max=2",
                "spark.shuffle.io.maxRetries=0"),
            settings.stream())
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.add("spark-internal");
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                folder.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES) && process.exitValue() == 0)
          .as(Files.readString(log))
          .isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Files.readString(log);
  }

  @Test
  void theExampleGivesOneMachinesCountsThoughAnExecutorIsKilled()
      throws IOException, InterruptedException {
    Circuit circuit =
        Circuit.random(Layout.chain(10).repeat(20), GateKind.GENERAL, new SplittableRandom(1));
    CircuitFile.write(circuit, folder.resolve("circuit.json"));
    assertThat(
            submit(
                NoisyShots.class,
                Map.of(),
                List.of("spark.extraListeners=" + Killer.class.getName()),
                "circuit.json",
                "10x5",
                "depolarize=0.01",
                100_000,
                folder.resolve("counts")))
        .contains("Lost executor");
    try (Simulator simulator = Simulator.open("cpu");
        SparkSession spark =
            SparkSession.builder()
                .master("local")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate()) {
      assertThat(
              spark.read().parquet(folder.resolve("counts").toString()).collectAsList().stream()
                  .collect(Collectors.toMap(row -> row.getString(1), row -> (int) row.getLong(2))))
          .isEqualTo(
              simulator
                  .trajectories(
                      NoiseModel.parse("depolarize=0.01").over(circuit), Input.parse("10x5"))
                  .sample(Shots.of(100_000, 1))
                  .counts());
    }
  }

  @Test
  void eachExecutorUsesTheGpuThatSparkGaveIt() throws IOException, InterruptedException {
    assumeTrue(
        Boolean.getBoolean("nfnet.standins.required")
            || Files.exists(STAND_INS.resolve("libcuda.so.1")),
        "the CUDA stand-ins are built by nfnet-tests");
    // The first worker to ask gets device 0, and the other device 1.
    Path script =
        Files.writeString(
            folder.resolve("gpus.sh"),
            "#!/bin/sh\nmkdir '"
                + folder.resolve("taken")
                + "' 2>/dev/null\n"
                + "echo \"{\\\"name\\\": \\\"gpu\\\", \\\"addresses\\\": [\\\"$?\\\"]}\"\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    String printed =
        submit(
            Devices.class,
            Map.of(
                "LD_LIBRARY_PATH",
                STAND_INS.toString(),
                "CUDA_HOME",
                STAND_INS + "/12",
                "XDG_CACHE_HOME",
                STAND_INS + "/modules"),
            List.of(
                "spark.worker.resource.gpu.amount=1",
                "spark.worker.resource.gpu.discoveryScript=" + script,
                "spark.executor.resource.gpu.amount=1",
                "spark.task.resource.gpu.amount=1"));
    assertThat(printed.lines().filter(line -> line.startsWith("given")).distinct())
        .hasSize(2)
        .allMatch(line -> line.matches("given (\\d) has .*[Dd]evice \\1.*"));
  }
}
