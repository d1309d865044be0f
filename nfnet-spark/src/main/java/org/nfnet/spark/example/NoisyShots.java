package org.nfnet.spark.example;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.nfnet.Shots;
import org.nfnet.spark.SparkCircuit;

/** Draws shots of a circuit file under noise, and writes their counts as Parquet. */
public final class NoisyShots {
  private static final int PARTITIONS = 16;
  private static final long SEED = 1;

  private NoisyShots() {}

  /**
   * Takes the circuit file, the input, the noise model, the number of shots and the folder to
   * write.
   */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 5) {
      throw new IllegalArgumentException("Give CIRCUIT INPUT NOISE SHOTS FOLDER.");
    }
    SparkCircuit circuit =
        SparkCircuit.read(Path.of(arguments[0]), arguments[1]).withNoise(arguments[2]);
    try (SparkSession spark = SparkSession.builder().appName("nfnet").getOrCreate()) {
      circuit
          .sample(spark, Shots.of(Integer.parseInt(arguments[3]), SEED), PARTITIONS)
          .write()
          .parquet(arguments[4]);
    }
  }
}
