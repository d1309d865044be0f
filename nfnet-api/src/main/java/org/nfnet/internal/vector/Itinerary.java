package org.nfnet.internal.vector;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Prepared;

/**
 * Steps in the order in which they run, with the point at which each mode is last needed.
 *
 * @param legs the steps, cut where a mode is finished
 * @param axes for each mode that is read along another axis than Z, that axis
 */
record Itinerary(Prepared state, Start start, List<Leg> legs, Map<Integer, double[]> axes) {
  /** Some steps, after which a mode is finished; {@link Step#NONE} if none is. */
  record Leg(List<Step> steps, int mode) {}

  /** The steps as they come, with all modes kept to the end. */
  static Itinerary inOrder(Prepared state, Start start, List<Step> steps) {
    return new Itinerary(
        state,
        start,
        List.of(new Leg(start.gates(), Step.NONE), new Leg(steps, Step.NONE)),
        Map.of());
  }

  /**
   * The light cone of some qubits' outcomes, in an order that finishes each mode early. Each of
   * theirs is finished once.
   */
  static Itinerary toOutcomes(Prepared state, int[] qubits, Pass pass, boolean takesAllSteps) {
    Start start = Start.of(state.input());
    int[] modes = state.readout().modes(qubits);
    Map<Integer, double[]> axes = new HashMap<>();
    Map<Integer, String> letters = LightCone.onEach(modes, "IZ");
    for (int i = 0; !state.readout().isPlain() && i < qubits.length; i++) {
      double[] axis = state.readout().axis(qubits[i]);
      if (axis[2] != 1 || axis[0] != 0 || axis[1] != 0) {
        axes.put(modes[i], axis);
        letters.put(modes[i], axis[1] == 0 && axis[2] == 0 ? "IX" : "IXYZ");
      }
    }
    List<Step> steps =
        takesAllSteps
            ? state.steps().steps()
            : LightCone.onQubits(state, LightCone.Purpose.of(pass, LightCone.Purpose.OUTCOME))
                .of(letters);
    List<Leg> legs = new ArrayList<>(List.of(new Leg(start.gates(), Step.NONE)));
    legs.addAll(new Sweep(state, steps, modes, !axes.isEmpty()).legs());
    return new Itinerary(state, start, legs, axes);
  }

  List<Ring> rings() {
    return state.sector().rings();
  }

  /** The most random numbers that its steps take. */
  int draws() {
    int[] count = {0};
    Step.Visitor counter =
        new Step.Visitor() {
          @Override
          public void trait(Trait trait) {
            count[0] += trait == Trait.RANDOM ? 1 : 0;
          }
        };
    legs.forEach(leg -> leg.steps.forEach(step -> step.visit(counter)));
    return count[0];
  }
}
