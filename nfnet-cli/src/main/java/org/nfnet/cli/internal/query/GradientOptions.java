package org.nfnet.cli.internal.query;

import java.io.PrintWriter;
import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.nfnet.cli.internal.common.CircuitOptions;
import org.nfnet.io.Angles;
import picocli.CommandLine.Option;

/** Whether a gradient is wanted, and by what. */
final class GradientOptions {
  @Option(
      names = "--gradient",
      description =
          "Add the gradient: by the file's inputs if it has any, or else by the parameters of its"
              + " free-fermion gates.")
  private boolean byParameters;

  @Option(
      names = "--angles",
      description = "Add the gradient by each angle of an OpenQASM file's gates.")
  private boolean byAngles;

  /** The variables of a qubit circuit; those with no derivative are left out of the angles. */
  record Variables(List<String> names, Set<Integer> refused, Angles angles) {
    /** The gradient, with a gap for each variable that has none. */
    double[] spread(double[] gradient) {
      DoubleBuffer next = DoubleBuffer.wrap(gradient);
      return IntStream.range(0, names.size())
          .mapToDouble(i -> refused.contains(i) ? Double.NaN : next.get())
          .toArray();
    }
  }

  boolean isWanted() {
    return byParameters || byAngles;
  }

  /**
   * Refuses a circuit with no gradient, and gives the variables unless they are the gates' own
   * parameters.
   */
  Optional<Variables> variables(
      QueryCommand.Subject subject, CircuitOptions file, PrintWriter messages) {
    if (!isWanted()) {
      return Optional.empty();
    }
    if (subject.circuit().unitary().isEmpty()) {
      throw new IllegalArgumentException(
          "The circuit has measurements, noise, Paulis or conditions, so it has no gradient. Leave"
              + " out the option, or those steps.");
    }
    if (!byAngles) {
      return Optional.of(file)
          .filter(CircuitOptions::hasInputs)
          .map(bound -> subject.source().inputs())
          .map(inputs -> new Variables(inputs.names(), Set.of(), inputs));
    }
    Angles all = subject.source().angles(angle -> true);
    Set<Integer> refused = all.refused();
    if (!refused.isEmpty()) {
      messages.println(
          "nfnet: The derivatives by "
              + refused.size()
              + " angles would leave the free-fermion gates, and are left empty. The first is on "
              + all.names().get(Collections.min(refused))
              + ".");
    }
    return Optional.of(
        new Variables(
            all.names(),
            refused,
            refused.isEmpty() ? all : subject.source().angles(angle -> !refused.contains(angle))));
  }
}
