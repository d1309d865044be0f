package org.nfnet.internal.vector;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.lower.Prepared;

/**
 * Orders steps so that few modes are live: it finishes next whichever mode has been live the
 * longest.
 */
final class Sweep {
  private final List<Step> steps;
  private final int modes;
  private final int[] asked;

  /** For each step, its modes and then its bits, and the step before it on each of those. */
  private final int[][] wires;

  private final int[][] before;
  private final int[] last;
  private final BitSet isDone = new BitSet();
  private final BitSet isSeen = new BitSet();
  private final Deque<Integer> oldest = new ArrayDeque<>();
  private final List<Itinerary.Leg> legs = new ArrayList<>();
  private List<Step> leg = new ArrayList<>();

  /**
   * A string of Z commutes with other gates and with a reading of Z. Beside anything else it counts
   * as acting on its qubits.
   */
  Sweep(Prepared state, List<Step> steps, int[] asked, boolean hasTiltedReadings) {
    this.steps = steps;
    this.asked = asked;
    modes = state.circuit().qubits();
    boolean stringsAct =
        hasTiltedReadings || state.circuit().has(Trait.FLIPS) || state.circuit().has(Trait.RANDOM);
    wires = new int[steps.size()][];
    before = new int[steps.size()][];
    last = new int[modes + state.steps().bits()];
    Arrays.fill(last, Step.NONE);
    for (int step = 0; step < steps.size(); step++) {
      wires[step] = wiresOf(steps.get(step), stringsAct, state.sector().rings());
      before[step] = new int[wires[step].length];
      for (int k = 0; k < wires[step].length; k++) {
        before[step][k] = last[wires[step][k]];
        last[wires[step][k]] = step;
      }
    }
  }

  private int[] wiresOf(Step step, boolean stringsAct, List<Ring> rings) {
    Set<Integer> own = new LinkedHashSet<>();
    step.visit(
        new Step.Visitor() {
          @Override
          public void mode(int mode) {
            own.add(mode);
          }

          @Override
          public void term(Gate term) {
            Step.Visitor.super.term(term);
            if (stringsAct) {
              LightCone.forEachQubit(term, rings, own::add);
            }
          }

          @Override
          public void writes(int bit) {
            own.add(modes + bit);
          }

          @Override
          public void reads(int bit) {
            writes(bit);
          }
        });
    return own.stream().mapToInt(Integer::intValue).toArray();
  }

  List<Itinerary.Leg> legs() {
    for (int mode : Arrays.stream(asked).sorted().toArray()) {
      if (last[mode] == Step.NONE) {
        finish(mode);
      }
    }
    for (int mode = 0; mode < modes; mode++) {
      oldest.add(mode);
      while (!oldest.isEmpty()) {
        reach(last[oldest.remove()]);
      }
    }
    return legs;
  }

  /** Runs a step after all that it depends on. */
  private void reach(int target) {
    Deque<Integer> path = new ArrayDeque<>();
    if (isOpen(target)) {
      path.push(target);
    }
    while (!path.isEmpty()) {
      int step = path.element();
      int open = Step.NONE;
      for (int earlier : before[step]) {
        open = open == Step.NONE && isOpen(earlier) ? earlier : open;
      }
      if (open == Step.NONE) {
        run(path.pop());
      } else {
        path.push(open);
      }
    }
  }

  private boolean isOpen(int step) {
    return step != Step.NONE && !isDone.get(step);
  }

  private void run(int step) {
    isDone.set(step);
    leg.add(steps.get(step));
    for (int wire : wires[step]) {
      if (wire < modes && last[wire] == step) {
        finish(wire);
      } else if (wire < modes && !isSeen.get(wire)) {
        isSeen.set(wire);
        oldest.add(wire);
      }
    }
  }

  private void finish(int mode) {
    legs.add(new Itinerary.Leg(leg, mode));
    leg = new ArrayList<>();
  }
}
