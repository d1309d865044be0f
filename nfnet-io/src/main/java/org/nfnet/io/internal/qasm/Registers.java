package org.nfnet.io.internal.qasm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/** The registers of one kind, qubits or bits, laid end to end in the order of their declaration. */
final class Registers {
  private final boolean isQuantum;
  private final Expressions expressions;
  private int size;
  private boolean declared;
  private boolean physical;

  Registers(boolean isQuantum, Expressions expressions) {
    this.isQuantum = isQuantum;
    this.expressions = expressions;
  }

  int size() {
    return size;
  }

  int[] declare(String name, QasmParser.@Nullable DesignatorContext length, Scope scope) {
    int count = length == null ? 1 : expressions.integer(length.sum(), scope);
    if (count < 1) {
      throw new IllegalArgumentException(
          "The register " + Checks.quote(name) + " has the size " + count + ". Give at least 1.");
    }
    int[] lent = scope.lent().get(name);
    if (!isQuantum && lent != null && lent.length == count) {
      scope.lent().remove(name);
      scope.define(name, new Scope.Register(false, lent));
      return lent;
    }
    size = (isQuantum ? Limits.QUBITS : Limits.BITS).check((long) size + count);
    int[] members = IntStream.range(size - count, size).toArray();
    scope.define(name, new Scope.Register(isQuantum, members));
    declared = true;
    checkNotMixed();
    return members;
  }

  /** The members that an operand names: one, some, or a whole register. */
  int[] resolve(QasmParser.OperandContext operand, Scope scope) {
    String name = operand.getStart().getText();
    if (operand.PHYSICAL() != null && isQuantum) {
      physical = true;
      checkNotMixed();
      int index = Limits.QUBITS.check((long) (Double.parseDouble(name.substring(1)) + 1)) - 1;
      size = Math.max(size, index + 1);
      return new int[] {index};
    }
    int[] all =
        scope
            .register(name, isQuantum)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        Checks.quote(name)
                            + " is no register of "
                            + (isQuantum ? "qubits" : "bits")
                            + ". Declare it before its first use."))
            .members();
    if (operand.getChildCount() == 1) {
      return all;
    }
    int[] chosen =
        expressions.members(
            operand.range(),
            operand.set(),
            scope,
            index -> {
              if (index < -all.length || index >= all.length) {
                throw new IllegalArgumentException(
                    Checks.quote(operand.getText())
                        + " is out of range. Use 0 to "
                        + (all.length - 1)
                        + ".");
              }
              return Math.floorMod(index, all.length);
            });
    if (chosen.length == 0) {
      throw new IllegalArgumentException(
          Checks.quote(operand.getText()) + " is empty. Give a range that rises.");
    }
    Arrays.setAll(chosen, i -> all[chosen[i]]);
    return chosen;
  }

  private void checkNotMixed() {
    if (physical && declared) {
      throw new IllegalArgumentException(
          "The file has both registers and physical qubits such as $0. Use one kind.");
    }
  }
}
