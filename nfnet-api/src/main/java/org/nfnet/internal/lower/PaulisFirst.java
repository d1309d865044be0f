package org.nfnet.internal.lower;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.Ring;

/**
 * Takes the Paulis of a unitary circuit back to its start, where they change the input. An
 * operation that they pass has the signs of some Majoranas changed, and an interaction has 1 - n in
 * place of n.
 */
final class PaulisFirst {
  /** The product of the Paulis that are still to come, as X and Z on some modes. */
  private final BitSet x = new BitSet();

  private final BitSet z = new BitSet();
  private final List<Ring> rings;
  private final Derived.Builder derived;
  private final StepList.Builder moved;

  private PaulisFirst(Lowered original, Ends ends) {
    rings = ends.rings();
    derived = new Derived.Builder(original.steps(), original.steps().parameters());
    moved = StepList.builder(ends.qubits(), 0);
  }

  /** For operations, interactions and Paulis of a circuit, between some ends. */
  static Derived of(Lowered original, List<Step> steps, Ends ends) {
    PaulisFirst paulis = new PaulisFirst(original, ends);
    for (Step step : steps) {
      if (step instanceof Step.Pauli pauli) {
        paulis.toggle(pauli);
      }
    }
    Ends changed =
        steps.stream().anyMatch(Step.Pauli.class::isInstance)
            ? ends.afterPaulis(paulis.x, paulis.z)
            : ends;

    for (Step step : steps) {
      if (step instanceof Step.Pauli pauli) {
        paulis.toggle(pauli);
      } else if (step instanceof Step.Interact interaction) {
        paulis.pass(interaction);

      } else {
        paulis.moved.add(paulis.derived.free((Step.Free) step, paulis::passed));
      }
    }
    return paulis.derived.build(paulis.moved, changed);
  }

  private void toggle(Step.Pauli pauli) {
    x.set(pauli.mode(), x.get(pauli.mode()) != (pauli.letter() != 'Z'));
    z.set(pauli.mode(), z.get(pauli.mode()) != (pauli.letter() != 'X'));
  }

  /** With signs s = -1 where flipped, nᵢnⱼ becomes sᵢsⱼ nᵢnⱼ, and sᵢnᵢ more if j is flipped. */
  private void pass(Step.Interact step) {
    int firstSign = x.get(step.first()) ? -1 : 1;
    int secondSign = x.get(step.second()) ? -1 : 1;
    moved.add(derived.interact(step, step.first(), step.second(), firstSign * secondSign));
    if (firstSign < 0 || secondSign < 0) {
      moved.add(
          derived.fields(
              step,
              step.first(),
              secondSign < 0 ? firstSign : 0,
              step.second(),
              firstSign < 0 ? secondSign : 0,
              rings));
    }
  }

  /** A gate that closes a ring has no string of Z. */
  private Gate passed(Gate term, int start) {
    int low = Math.min(term.first(), term.second());
    int high = Math.max(term.first(), term.second());
    boolean flipsString =
        x.get(low, KernelForm.closes(term, rings) ? low + 1 : high).cardinality() % 2 == 1;
    IntPredicate isNegated =
        k -> z.get(k / 2) ^ (k % 2 == 1 && x.get(k / 2)) ^ (k / 2 == high && flipsString);
    Generator form = Generator.of(KernelForm.flags(term));
    double[] constants = term.parameters();
    int[] sources = new int[Generator.SIZE];
    double[] factors = new double[Generator.SIZE];
    boolean changes = false;
    for (int entry = 0; entry < Generator.SIZE; entry++) {
      boolean negates =
          isNegated.test(Generator.row(entry, term.first(), term.second()))
              != isNegated.test(Generator.column(entry, term.first(), term.second()));
      changes |= negates;
      sources[entry] = start == Step.NONE ? Step.NONE : start + form.source(entry);
      factors[entry] =
          (negates ? -1 : 1)
              * form.sign(entry)
              * (start == Step.NONE ? constants[form.source(entry)] : 1);
    }
    return changes
        ? derived.term(GateKind.GENERAL, term.first(), term.second(), sources, factors)
        : derived.same(term, start, term.first(), term.second());
  }
}
