package org.nfnet.io.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;

/** For the writers of files. */
public final class Steps {
  private Steps() {}

  /**
   * Each {@link Instruction} and each {@link Interaction} of a circuit, in the order in which they
   * act.
   */
  public static List<Object> inOrder(InteractingCircuit circuit) {
    List<Instruction> instructions = circuit.free().instructions();
    List<Object> steps = new ArrayList<>();
    int done = 0;
    for (Interaction interaction : circuit.interactions()) {
      steps.addAll(instructions.subList(done, interaction.place()));
      steps.add(interaction);
      done = interaction.place();
    }
    steps.addAll(instructions.subList(done, instructions.size()));
    return steps;
  }
}
