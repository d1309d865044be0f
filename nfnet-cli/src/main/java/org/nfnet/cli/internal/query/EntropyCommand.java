package org.nfnet.cli.internal.query;

import java.util.Arrays;
import org.nfnet.check.internal.Checks;
import org.nfnet.cli.internal.common.QubitList;
import org.nfnet.internal.job.Job;
import org.nfnet.io.CircuitFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nfnet entropy}. */
@Command(
    description = "Prints the entanglement entropy of a block of qubits, in nats.",
    sortOptions = false)
public final class EntropyCommand extends QueryCommand {
  @Option(
      names = "--qubits",
      paramLabel = "A-B",
      required = true,
      description = "The block, with both ends included.")
  private String block = "";

  @Override
  Job prepare(CircuitFile source) {
    int[] qubits =
        Arrays.stream(QubitList.parse(block, source.circuit().qubits())).sorted().toArray();
    int first = qubits[0];
    int last = qubits[qubits.length - 1];
    if (last - first >= qubits.length) {
      throw new IllegalArgumentException(
          "--qubits "
              + Checks.quote(block)
              + " has gaps, and entropy is exact only for neighbours. Give one block, such as"
              + " 0-4.");
    }
    return (state, progress) -> new Scalar("entropy", state.entropy(first, last), null);
  }
}
