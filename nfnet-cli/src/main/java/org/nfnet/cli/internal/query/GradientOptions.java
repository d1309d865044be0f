package org.nfnet.cli.internal.query;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.Set;
import org.nfnet.cli.internal.common.CircuitOptions;
import org.nfnet.io.Angles;
import picocli.CommandLine.Option;

/** Whether a gradient is wanted, and by what. */
final class GradientOptions {
  @Option(
      names = "--gradient",
      description =
          "Add the gradient: by the file's inputs if it has any, or else by the parameters of its"
              + " gates and then the angles of its interactions.")
  private boolean byParameters;

  @Option(
      names = "--angles",
      description = "Add the gradient by each angle of an OpenQASM file's gates.")
  private boolean byAngles;

  boolean isWanted() {
    return byParameters || byAngles;
  }

  /** What the gradient is taken by. */
  Variables variables(QueryCommand.Subject subject, CircuitOptions file, PrintWriter messages) {

    if (byAngles) {
      return angles(subject, messages);
    }
    if (!file.hasInputs()) {
      return new Variables.OfGates(subject, subject.circuit().parameters().length);
    }
    Angles inputs = subject.source().inputs();
    return new Variables.OfFile(subject, inputs.names(), Set.of(), inputs);
  }

  private static Variables angles(QueryCommand.Subject subject, PrintWriter messages) {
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
    return new Variables.OfFile(
        subject,
        all.names(),
        refused,
        refused.isEmpty() ? all : subject.source().angles(angle -> !refused.contains(angle)));
  }
}
