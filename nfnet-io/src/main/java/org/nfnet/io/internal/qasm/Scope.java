package org.nfnet.io.internal.qasm;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.compiler.internal.qubit.Value;

/**
 * The names that a statement sees: its own block's, and those of the blocks around it.
 *
 * @param registers qubits and bits by their number
 * @param lent bits of the caller's, for the register of this name that a subroutine has yet to
 *     declare
 */
record Scope(
    Map<String, Value> values,
    Map<String, Register> registers,
    Map<String, int[]> lent,
    @Nullable Scope outer) {
  /** Some qubits, or some bits. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Register(boolean isQuantum, int[] members) {}

  private static final Map<String, Double> BUILT_IN =
      Map.of(
          "pi",
          Math.PI,
          "\u03c0",
          Math.PI,
          "tau",
          2 * Math.PI,
          "\u03c4",
          2 * Math.PI,
          "euler",
          Math.E,
          "\u2107",
          Math.E);

  static Scope global() {
    Scope scope = new Scope(new HashMap<>(), new HashMap<>(), new HashMap<>(), null);
    BUILT_IN.forEach((name, number) -> scope.define(name, Value.of(number)));
    return scope;
  }

  Scope inner() {
    return new Scope(new HashMap<>(), new HashMap<>(), new HashMap<>(), this);
  }

  void define(String name, Value value) {
    if (values.put(name, value) != null) {
      throw new IllegalArgumentException(
          "The name " + Checks.quote(name) + " is taken. Choose another.");
    }
  }

  void define(String name, Register register) {
    if (registers.put(key(name, register.isQuantum), register) != null) {
      throw new IllegalArgumentException(
          "The register " + Checks.quote(name) + " is declared twice. Rename one.");
    }
  }

  Value value(String name) {
    Value value = values.get(name);
    if (value != null) {
      return value;
    }
    if (outer != null) {
      return outer.value(name);
    }
    throw new IllegalArgumentException(
        Checks.quote(name)
            + " has no value. Declare it as an input and bind it, or give a number.");
  }

  Optional<Register> register(String name, boolean isQuantum) {
    return Optional.ofNullable(registers.get(key(name, isQuantum)))
        .or(() -> outer == null ? Optional.empty() : outer.register(name, isQuantum));
  }

  /** Qubits and bits may share a name. */
  private static String key(String name, boolean isQuantum) {
    return isQuantum ? name : "#" + name;
  }
}
