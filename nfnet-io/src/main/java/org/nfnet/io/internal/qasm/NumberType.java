package org.nfnet.io.internal.qasm;

import org.nfnet.check.internal.Checks;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * A declared type of number.
 *
 * @param bits its width, or 0 if none is given
 */
record NumberType(String kind, int bits) {
  static NumberType of(QasmParser.TypeContext type, Expressions expressions, Scope scope) {
    String kind = type.kind.getText();
    if (!kind.matches("u?int|float|angle")) {
      throw new IllegalArgumentException(
          "The type " + Checks.quote(kind) + " is not read. Use float, angle, int or uint.");
    }
    int bits = type.designator() == null ? 0 : expressions.integer(type.designator().sum(), scope);
    if (type.designator() != null
        && (bits < 1 || (kind.equals("float") && bits != Float.SIZE && bits < Double.SIZE))) {
      throw new IllegalArgumentException(
          "The type "
              + Checks.quote(type.getText())
              + " is not read. Give a width from 1 up, and for a float 32 or 64.");
    }
    return new NumberType(kind, bits);
  }

  boolean isWhole() {
    return kind.endsWith("int");
  }

  /** A real value as this type holds it. */
  Value hold(Value value) {
    return switch (kind) {
      case "angle" -> value.asAngle(bits == 0 ? Value.FULL_WIDTH : bits);
      case "float" -> value.map(bits == Float.SIZE ? (float) value.number() : value.number(), 1);
      default -> Value.whole(wrapped(value.number()));
    };
  }

  private double wrapped(double number) {
    boolean isSigned = kind.equals("int");
    boolean isWide = bits == 0 || bits >= Value.FULL_WIDTH;
    if (number != Math.rint(number) || (isWide && !isSigned && number < 0)) {
      throw new IllegalArgumentException(
          number + " is no " + kind + ". Give a whole number" + (isSigned ? "." : " from 0 up."));
    }
    double range = Math.scalb(1.0, bits);
    return isWide ? number : number - range * Math.floor(number / range + (isSigned ? 0.5 : 0));
  }
}
