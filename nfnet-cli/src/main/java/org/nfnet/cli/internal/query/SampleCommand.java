package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.nfnet.Samples;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.internal.job.Job;
import org.nfnet.io.CircuitFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet sample}. */
@Command(
    description = "Draws exact samples and prints how often each bit string came.",
    sortOptions = false)
public final class SampleCommand extends QueryCommand {
  private static final int BYTES_PER_COUNT = 100;

  /** Shots go in rounds of about this many flops, so that progress can show between them. */
  private static final double FLOPS_PER_ROUND = 2e11;

  private static final int FEWEST_SHOTS_PER_ROUND = 64;

  @Option(
      names = "--shots",
      paramLabel = "N",
      required = true,
      description = "The number of samples.")
  private long shots;

  @Option(names = "--seed", paramLabel = "S", description = "A seed, for the same shots each time.")
  private long seed = new SplittableRandom().nextLong();

  @Mixin private MeasureOptions measure = new MeasureOptions();

  @Override
  long steps() {
    return shots;
  }

  @Override
  Job prepare(CircuitFile source) {
    int total = Counts.require("--shots", shots, Limits.SHOTS.most());
    int[] qubits = measure.qubits(source);
    int k = qubits.length;
    Memory.requireHeap(
        "Counting " + total + " shots of " + k + " qubits",
        Math.min(total, Math.pow(2, k)) * (k + BYTES_PER_COUNT));
    int round =
        (int) Math.max(FEWEST_SHOTS_PER_ROUND, FLOPS_PER_ROUND / (3 * Math.pow(k, 3) + 1e5));
    return (state, progress) -> {
      RandomGenerator random = new SplittableRandom(seed);
      SortedMap<String, Integer> counts = new TreeMap<>();
      for (int done = 0; done < total; done += round) {
        Samples samples = state.sample(Math.min(round, total - done), random, qubits);
        samples.counts().forEach((bits, count) -> counts.merge(bits, count, Integer::sum));
        progress.advance(samples.size());
      }
      return result(qubits, counts);
    };
  }

  private Result result(int[] qubits, SortedMap<String, Integer> counts) {
    return new Result() {
      @Override
      public void writeJson(JsonGenerator json) throws IOException {
        MeasureOptions.writeQubits(json, qubits);
        json.writeObjectFieldStart("counts");
        for (Map.Entry<String, Integer> count : counts.entrySet()) {
          json.writeNumberField(count.getKey(), count.getValue());
        }
        json.writeEndObject();
      }

      @Override
      public void writeText(PrintWriter out) {
        MeasureOptions.writeQubits(out, qubits);
        counts.forEach((bits, count) -> out.println(bits + "  " + count));
      }

      @Override
      public void saveFiles() throws IOException {
        List<Map.Entry<String, Integer>> bars = List.copyOf(counts.entrySet());
        measure.plot(
            bars.size(), bar -> bars.get(bar).getKey(), bar -> bars.get(bar).getValue(), "shots");
      }
    };
  }
}
