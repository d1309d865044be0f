package org.nfnet.io.internal.qasm;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/** The registers of one kind, qubits or bits, laid end to end in the order of their declaration. */
final class Registers {
  private record Register(int start, int size) {}

  private final String kind;
  private final Expressions expressions;
  private final Map<String, Register> byName = new HashMap<>();
  private int size;
  private boolean physical;

  Registers(String kind, Expressions expressions) {
    this.kind = kind;
    this.expressions = expressions;
  }

  int size() {
    return size;
  }

  void declare(String name, QasmParser.@Nullable DesignatorContext length) {
    int count = length == null ? 1 : expressions.integer(length.sum(), Map.of());
    if (count < 1) {
      throw new IllegalArgumentException(
          "The register " + Checks.quote(name) + " has the size " + count + ". Give at least 1.");
    }
    if (byName.put(name, new Register(size, count)) != null) {
      throw new IllegalArgumentException(
          "The register " + Checks.quote(name) + " is declared twice. Rename one.");
    }
    size = Limits.QUBITS.check((long) size + count);
    checkNotMixed();
  }

  /** The members that an operand names: one, or a whole register. */
  int[] resolve(QasmParser.OperandContext operand) {
    String name = operand.getStart().getText();
    if (operand.PHYSICAL() != null) {
      physical = true;
      checkNotMixed();
      int index = Limits.QUBITS.check((long) (Double.parseDouble(name.substring(1)) + 1)) - 1;
      size = Math.max(size, index + 1);
      return new int[] {index};
    }
    Register register = byName.get(name);
    if (register == null) {
      throw new IllegalArgumentException(
          Checks.quote(name) + " is no register of " + kind + ". Declare it before its first use.");
    }
    if (operand.designator() == null) {
      return IntStream.range(register.start(), register.start() + register.size()).toArray();
    }
    int index = expressions.integer(operand.designator().sum(), Map.of());
    if (index < -register.size() || index >= register.size()) {
      throw new IllegalArgumentException(
          Checks.quote(operand.getText())
              + " is out of range. Use 0 to "
              + (register.size() - 1)
              + ".");
    }
    return new int[] {register.start() + Math.floorMod(index, register.size())};
  }

  private void checkNotMixed() {
    if (physical && !byName.isEmpty()) {
      throw new IllegalArgumentException(
          "The file has both registers and physical qubits such as $0. Use one kind.");
    }
  }
}
