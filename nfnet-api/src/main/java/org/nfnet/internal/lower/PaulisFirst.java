package org.nfnet.internal.lower;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.Ring;
import org.nfnet.kernel.Gates;

/** Operations and Paulis, rewritten as X and Z on some modes and then operations alone. */
record PaulisFirst(BitSet x, BitSet z, Circuit operations) {
  /**
   * Takes the Paulis back to the start. An operation that they pass has its Majoranas' signs
   * changed.
   */
  static PaulisFirst of(List<Instruction> steps, int modes, List<Ring> rings) {
    BitSet x = new BitSet();
    BitSet z = new BitSet();
    Deque<Operation> operations = new ArrayDeque<>();
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Instruction.Pauli pauli) {
        x.set(pauli.qubit(), x.get(pauli.qubit()) != (pauli.letter() != 'Z'));
        z.set(pauli.qubit(), z.get(pauli.qubit()) != (pauli.letter() != 'X'));
      } else {
        Instruction.Apply apply = (Instruction.Apply) steps.get(i);
        List<Gate> terms =
            apply.operation().terms().stream().map(term -> passed(term, x, z, rings)).toList();
        operations.push(
            apply.operation() instanceof Evolution evolution
                ? new Evolution(Hamiltonian.of(terms), evolution.time())
                : terms.get(0));
      }
    }
    Circuit.Builder all = Circuit.builder(modes);
    operations.forEach(all::add);
    return new PaulisFirst(x, z, all.build());
  }

  /** A gate that closes a ring has no string of Z. */
  private static Gate passed(Gate term, BitSet x, BitSet z, List<Ring> rings) {
    int low = Math.min(term.first(), term.second());
    int high = Math.max(term.first(), term.second());
    boolean string =
        x.get(low, Footprint.closes(term, rings) ? low + 1 : high).cardinality() % 2 == 1;
    IntPredicate negated =
        k -> z.get(k / 2) ^ (k % 2 == 1 && x.get(k / 2)) ^ (k / 2 == high && string);
    IntPredicate changes =
        entry ->
            negated.test(Generator.row(entry, term.first(), term.second()))
                != negated.test(Generator.column(entry, term.first(), term.second()));
    if (IntStream.range(0, Gates.GENERATOR_SIZE).noneMatch(changes)) {
      return term;
    }
    double[] g = KernelForm.generator(term);
    Arrays.setAll(g, entry -> changes.test(entry) ? -g[entry] : g[entry]);
    return Gate.of(GateKind.GENERAL, term.first(), term.second(), g);
  }
}
