package org.nfnet.cli.internal.query;

import java.util.List;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Trajectories;
import org.nfnet.internal.job.Job;
import org.nfnet.io.internal.text.QubitList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nfnet entropy}. */
@Command(
    description = "Prints the entanglement entropy of some qubits, in nats.",
    sortOptions = false)
public final class EntropyCommand extends MeanCommand {
  @Option(
      names = "--qubits",
      paramLabel = "LIST",
      required = true,
      description = "A block such as 0-4, or any modes, as in 0-4,7.")
  private String list = "";

  @Option(
      names = "--order",
      paramLabel = "A",
      description = "The Renyi order (default: 1, von Neumann's).")
  private double order = 1;

  @Override
  Job prepare(Subject subject) {
    int[] qubits = QubitList.parse(list, subject.circuit().qubits());
    Job job =
        job(
            subject,
            "entropy",
            List.of("entropy"),
            new Question() {

              @Override
              public List<Estimate> atEnd(Trajectories trajectories, Shots shots) {
                return List.of(trajectories.entropy(order, shots, qubits));
              }

              @Override
              public List<List<Estimate>> atTicks(Trajectories trajectories, Shots shots) {
                return trajectories.entropySeries(order, shots, qubits).stream()
                    .map(List::of)
                    .toList();
              }
            });
    return (simulator, progress) -> {
      EntropyRemark remark = new EntropyRemark(subject.state(simulator).isBlock(qubits));
      return job.run(simulator, progress).followedBy(remark);
    };
  }
}
