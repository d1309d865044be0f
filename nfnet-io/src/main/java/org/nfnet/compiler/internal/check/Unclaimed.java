package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;

/**
 * Hands out the steps of an import, claim by claim, with their conditions checked and taken off.
 */
final class Unclaimed {
  private final List<Step> all;
  private final int[] stepsInLast;
  private final Verdict verdict;
  private final Deque<Map<Integer, Boolean>> conditions = new ArrayDeque<>();
  private int next;

  /**
   * The steps leave out the final readings. The array has the steps in each number of last slots.
   */
  Unclaimed(List<Step> all, int[] stepsInLast, Verdict verdict) {
    this.all = all;
    this.stepsInLast = stepsInLast;
    this.verdict = verdict;
  }

  void enter(Map<Integer, Boolean> condition) {
    conditions.addLast(condition);
  }

  void leave() {
    conditions.removeLast();
  }

  /** The steps up to a claim's end, less those that do nothing. */
  List<Step> takeFor(Claim claim) {
    return takeUpTo(all.size() - stepsInLast[claim.later()]);
  }

  List<Step> takeRest() {
    return takeUpTo(all.size());
  }

  private List<Step> takeUpTo(int end) {
    List<Step> taken = new ArrayList<>(2);
    for (; next < end; next++) {
      Step step = all.get(next);
      for (Map<Integer, Boolean> condition : conditions) {
        if (!(step instanceof Step.Conditional when) || !condition.equals(asMap(when))) {
          throw verdict.failed("a step has another condition than its source");
        }
        step = when.step();
      }
      if (!isIdentity(step)) {
        taken.add(step);
      }
    }
    return taken;
  }

  private static boolean isIdentity(Step step) {
    return (step instanceof Step.Interact one && one.angle() == 0)
        || (step instanceof Step.Free free
            && free.operation() instanceof Gate gate
            && Arrays.stream(gate.parameters()).allMatch(parameter -> parameter == 0));
  }

  private static Map<Integer, Boolean> asMap(Step.Conditional when) {
    return IntStream.range(0, when.bits().size())
        .boxed()
        .collect(Collectors.toMap(when.bits()::get, i -> when.values().charAt(i) == '1'));
  }
}
