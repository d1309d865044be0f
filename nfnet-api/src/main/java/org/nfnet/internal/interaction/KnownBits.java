package org.nfnet.internal.interaction;

import java.util.Arrays;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.measure.Input;

/**
 * While a mode's bit is still known, an interaction on it is a field on the other mode, or nothing.
 */
final class KnownBits {
  private static final int UNKNOWN = -1;

  private final Prepared state;
  private final int[] bits;

  private KnownBits(Prepared state) {
    this.state = state;
    bits = new int[state.circuit().qubits()];
    Arrays.setAll(
        bits,
        mode ->
            !isBit(state.input(), mode) ? UNKNOWN : state.input().blochVector(mode)[2] < 0 ? 1 : 0);
  }

  /** A unitary circuit with those interactions replaced, for all the job's vectors. */
  static Derived simplify(Prepared state) {
    KnownBits known = new KnownBits(state);
    Derived.Builder derived = new Derived.Builder(state.steps(), state.job().parameters().get(0));
    StepList.Builder steps = StepList.builder(state.circuit().qubits(), 0);
    for (Step step : state.steps().steps()) {
      if (step instanceof Step.Free free) {
        known.forget(free);
        steps.add(
            derived.free(
                free, (term, start) -> derived.same(term, start, term.first(), term.second())));
      } else if (step instanceof Step.Interact one) {
        int first = known.bits[one.first()];
        int second = known.bits[one.second()];
        if (first == UNKNOWN && second == UNKNOWN) {
          steps.add(derived.interact(one, one.first(), one.second(), 1));
        } else if (first != 0 && second != 0) {
          steps.add(
              derived.fields(
                  one,
                  one.first(),
                  first == 1 ? 0 : 1,
                  one.second(),
                  first == 1 ? 1 : 0,
                  state.sector().rings()));
        }
      }
    }
    return derived.build(steps, state.circuit().ends());
  }

  /** Whether a mode of a prepared input is 0 or 1. */
  static boolean isBit(Input input, int mode) {
    return input.gaussian().isEmpty()
        && input.blochVector(mode)[0] == 0
        && input.blochVector(mode)[1] == 0;
  }

  /** A gate that only hops leaves two equal bits as they are. */
  private void forget(Step.Free step) {
    int start = step.parameter();
    for (Gate term : step.operation().terms()) {
      for (double[] vector : state.job().parameters()) {
        double[] g = KernelForm.generator(term, vector, start);
        boolean pairs =
            LightCone.couples(new double[] {g[0] - g[3], g[1] + g[2], 0, 0}, step.time());
        if (LightCone.couples(g, step.time())
            && (pairs
                || step.operation() instanceof Evolution
                || bits[term.first()] != bits[term.second()])) {
          bits[term.first()] = UNKNOWN;
          bits[term.second()] = UNKNOWN;
        }
      }
      start += term.kind().parameterCount();
    }
  }
}
