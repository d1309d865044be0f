package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;

/**
 * Hands out the instructions of an import, claim by claim, with their conditions checked and taken
 * off.
 */
final class Instructions {
  private final List<Instruction> all;
  private final Deque<Map<Integer, Boolean>> conditions = new ArrayDeque<>();
  private int next;

  /** These leave out the final readings. */
  Instructions(List<Instruction> all) {
    this.all = all;
  }

  void enter(Map<Integer, Boolean> condition) {
    conditions.addLast(condition);
  }

  /** How many have been handed out. */
  int taken() {
    return next;
  }

  void leave() {
    conditions.removeLast();
  }

  /**
   * All but the last so many, less gates that do nothing; empty if one has another condition than
   * the source.
   */
  Optional<List<Instruction>> takeAllBut(int later) {
    List<Instruction> taken = new ArrayList<>(2);
    for (; next < all.size() - later; next++) {
      Instruction instruction = all.get(next);
      for (Map<Integer, Boolean> condition : conditions) {
        if (!(instruction instanceof Instruction.Conditional conditional)
            || !condition.equals(asMap(conditional))) {
          return Optional.empty();
        }
        instruction = conditional.instruction();
      }
      if (!isIdentity(instruction)) {
        taken.add(instruction);
      }
    }
    return Optional.of(taken);
  }

  private static boolean isIdentity(Instruction instruction) {
    return instruction instanceof Instruction.Apply apply
        && apply.operation() instanceof Gate gate
        && Arrays.stream(gate.parameters()).allMatch(parameter -> parameter == 0);
  }

  private static Map<Integer, Boolean> asMap(Instruction.Conditional conditional) {
    return IntStream.range(0, conditional.bits().size())
        .boxed()
        .collect(
            Collectors.toMap(conditional.bits()::get, i -> conditional.values().charAt(i) == '1'));
  }
}
