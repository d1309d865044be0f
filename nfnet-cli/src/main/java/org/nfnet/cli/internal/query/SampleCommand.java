package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nfnet.Samples;
import org.nfnet.Shots;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.job.Job;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code nfnet sample}. */
@Command(
    description = "Draws exact samples and prints how often each bit string came.",
    sortOptions = false)
public final class SampleCommand extends QueryCommand {
  private static final int BYTES_PER_COUNT = 100;

  @Mixin private ShotOptions shots = new ShotOptions();

  @Mixin private MeasureOptions measure = new MeasureOptions();

  @Override
  long steps() {
    return shots.steps();
  }

  @Override
  Job prepare(Subject subject) {
    Shots all = shots.required();
    int[] qubits = measure.qubits(subject.source());
    StepList circuit = StepList.of(subject.circuit());
    // Qubits that only the record needs would change a unitary circuit's seeded shots.
    boolean hasRecords =
        circuit.isRandom()
            || (circuit.bits() > 0 && Arrays.equals(qubits, subject.source().measuredQubits()));
    int k = qubits.length + (circuit.isRandom() ? circuit.bits() : 0);
    Memory.requireHeap(
        "Counting " + all.count() + " shots of " + k + " bits",
        Math.min(all.count(), Math.pow(2, k)) * (k + BYTES_PER_COUNT) * (hasRecords ? 3 : 1));
    double each =
        circuit.isRandom()
            ? 100.0 * (circuit.steps().size() + k)
            : Math.pow(k, 3) / 30 + 1000 + 100 * Math.pow(2, circuit.interactions().size());
    return (simulator, progress) -> {
      Tally tally =
          Rounds.sum(
              all,
              each,
              progress,
              part -> {
                if (!hasRecords) {
                  return new Tally(
                      subject.state(simulator).sample(part, qubits).counts(), new TreeMap<>());
                }
                Samples samples = subject.state(simulator).trajectories().sample(part, qubits);
                return new Tally(samples.counts(), samples.jointCounts());
              },
              Tally::add);
      return result(
          qubits, tally.counts(), tally.joint(), circuit.isRandom() && circuit.bits() > 0);
    };
  }

  /** The counts of the outcomes, and of the records with them. */
  private record Tally(SortedMap<String, Integer> counts, SortedMap<String, Integer> joint) {
    Tally add(Tally more) {
      more.counts.forEach((bits, count) -> counts.merge(bits, count, Integer::sum));
      more.joint.forEach((bits, count) -> joint.merge(bits, count, Integer::sum));
      return this;
    }
  }

  private static void writeCounts(JsonGenerator json, String key, Map<String, Integer> counts)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Integer> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }

  private Result result(
      int[] qubits,
      SortedMap<String, Integer> counts,
      SortedMap<String, Integer> joint,
      boolean showsRecords) {
    return new Result() {
      @Override
      public void writeJson(JsonGenerator json) throws IOException {
        MeasureOptions.writeQubits(json, qubits);
        writeCounts(json, "counts", counts);
        if (!joint.isEmpty()) {
          writeCounts(json, "jointCounts", joint);
        }
      }

      @Override
      public void writeText(PrintWriter out) {
        MeasureOptions.writeQubits(out, qubits);
        counts.forEach((bits, count) -> out.println(bits + "  " + count));
        if (showsRecords) {
          out.println("# with the record before each outcome, bit 0 on the left");
          joint.forEach((bits, count) -> out.println("# " + bits + "  " + count));
        }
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
