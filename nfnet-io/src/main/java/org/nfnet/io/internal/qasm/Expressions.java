package org.nfnet.io.internal.qasm;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/** Evaluates the expressions of a file, with their derivatives. */
final class Expressions {
  private boolean version2;

  void useVersion2() {
    version2 = true;
  }

  Value real(QasmParser.SumContext expression, Scope scope) {
    Value value = sum(expression, scope);
    if (!Limits.isAngle(value.number())) {
      throw Limits.notAnAngle(Checks.quote(expression.getText()), value.number());
    }
    if (!value.slopes().isEmpty() && !value.slopes().values().stream().allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          Checks.quote(expression.getText()) + " has no derivative here. Bind other values.");
    }
    return new Value(value.number(), false, 0, value.slopes());
  }

  /** A number that no gradient is taken by. */
  double constant(QasmParser.SumContext expression, Scope scope) {
    Value value = real(expression, scope);
    if (!value.slopes().isEmpty()) {
      throw new IllegalArgumentException(
          Checks.quote(expression.getText())
              + " stands in a modifier, so there is no gradient by it. Write it as the angle of a"
              + " rotation.");
    }
    return value.number();
  }

  /** A literal whole number in any base. */
  static BigInteger literal(String text) {
    String digits = text.replace("_", "");
    int radix =
        digits.length() < 3
            ? 10
            : switch (digits.charAt(1)) {
              case 'b', 'B' -> 2;
              case 'o' -> 8;
              case 'x', 'X' -> 16;
              default -> 10;
            };
    Limits.LITERAL_DIGITS.check(digits.length());
    return new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
  }

  int integer(QasmParser.SumContext expression, Scope scope) {
    double number = sum(expression, scope).number();
    if (number != (int) number) {
      throw new IllegalArgumentException(
          Checks.quote(expression.getText())
              + " cannot stand here. Give a whole number below 2^31.");
    }
    return (int) number;
  }

  /** A value as a declared type holds it. */
  Value typed(QasmParser.TypeContext type, QasmParser.SumContext expression, Scope scope) {
    return NumberType.of(type, this, scope).hold(real(expression, scope));
  }

  /** The numbers of a set, or of a range with both its ends; each end goes through a map first. */
  int[] members(
      QasmParser.@Nullable RangeContext range,
      QasmParser.SetContext set,
      Scope scope,
      IntUnaryOperator end) {
    if (range == null) {
      return set.sum().stream().mapToInt(sum -> end.applyAsInt(integer(sum, scope))).toArray();
    }
    List<QasmParser.SumContext> parts = range.sum();
    int first = end.applyAsInt(integer(parts.get(0), scope));
    if (parts.size() == 1) {
      return new int[] {first};
    }
    int step = parts.size() == 3 ? integer(parts.get(1), scope) : 1;
    if (step == 0) {
      throw new IllegalArgumentException("The range has the step 0. Give another.");
    }
    long count =
        Math.floorDiv(
                (long) end.applyAsInt(integer(parts.get(parts.size() - 1), scope)) - first, step)
            + 1;
    return IntStream.range(0, Limits.QASM_EXPANSION.check(Math.max(0, count)))
        .map(i -> first + i * step)
        .toArray();
  }

  private Value sum(QasmParser.SumContext sum, Scope scope) {
    List<QasmParser.ProductContext> terms = sum.product();
    Value total = product(terms.get(0), scope);
    for (int i = 1; i < terms.size(); i++) {
      Value term = product(terms.get(i), scope);
      double sign = sum.operators.get(i - 1).getText().equals("-") ? -1 : 1;
      boolean areAngles = total.angleBits() > 0 && term.angleBits() > 0;
      total =
          total
              .with(term, total.number() + sign * term.number(), 1, sign)
              .asAngle(areAngles ? Math.max(total.angleBits(), term.angleBits()) : 0);
    }
    return total;
  }

  private Value product(QasmParser.ProductContext product, Scope scope) {
    List<QasmParser.SignedContext> factors = product.signed();
    Value total = signed(factors.get(0), scope);
    for (int i = 1; i < factors.size(); i++) {
      Value factor = signed(factors.get(i), scope);
      double x = total.number();
      double y = factor.number();
      total =
          switch (product.operators.get(i - 1).getText()) {
            case "*" ->
                total
                    .with(factor, x * y, y, x)
                    .asAngle(
                        factor.whole()
                            ? total.angleBits()
                            : total.whole() ? factor.angleBits() : 0);
            case "/" -> quotient(total, factor);
            default -> remainder(total, factor);
          };
      if (total.whole()
          && Double.isFinite(total.number())
          && total.number() != Math.rint(total.number())) {
        throw new IllegalArgumentException(
            "In "
                + Checks.quote(product.getText())
                + " whole numbers are divided, which OpenQASM 3 rounds down and some tools do not."
                + " Write one of them with a decimal point.");
      }
    }
    return total;
  }

  /** An angle is a whole number of its steps, so its division by a whole number rounds down. */
  private static Value quotient(Value x, Value y) {
    if (x.angleBits() > 0 && y.angleBits() > 0) {
      throw new IllegalArgumentException(
          "An angle is divided by an angle, which OpenQASM 3 rounds down and some tools do not."
              + " Declare them as float.");
    }
    double exact = x.number() / y.number();
    int bits = y.whole() ? x.angleBits() : 0;
    double step = Math.scalb(2 * Math.PI, -bits);
    boolean rounds = bits > 0 && bits < Value.FULL_WIDTH;
    return x.with(
            y,
            rounds ? step * Math.floor(Math.rint(x.number() / step) / y.number()) : exact,
            1 / y.number(),
            -exact / y.number())
        .asAngle(bits);
  }

  private static Value remainder(Value x, Value y) {
    if (x.number() < 0 || y.number() <= 0) {
      throw new IllegalArgumentException(
          "Tools disagree on the remainder of a negative number. Make both sides positive.");
    }
    return x.with(y, x.number() % y.number(), 1, -Math.floor(x.number() / y.number()));
  }

  private Value signed(QasmParser.SignedContext signed, Scope scope) {
    if (signed.sign != null) {
      Value value = signed(signed.signed(), scope);
      return signed.sign.getText().equals("+")
          ? value
          : value.with(value, -value.number(), -1, 0).asAngle(value.angleBits());
    }
    Value base = atom(signed.atom(), scope);
    if (signed.power == null) {
      return base;
    }
    if (!version2 && signed.power.getText().equals("^")) {
      throw new IllegalArgumentException(
          "In OpenQASM 3, ^ is not a power. Write **, or start the file with OPENQASM 2.0;");
    }
    Value exponent = signed(signed.signed(), scope);
    double x = base.number();
    double y = exponent.number();
    Value power =
        base.with(exponent, Math.pow(x, y), y * Math.pow(x, y - 1), Math.pow(x, y) * Math.log(x));
    return y >= 0 ? power : power.map(power.number(), 1);
  }

  private Value atom(QasmParser.AtomContext atom, Scope scope) {
    String first = atom.getStart().getText();
    if (atom.sum() != null) {
      Value inner = sum(atom.sum(), scope);
      return atom.NAME() == null ? inner : function(first, inner);
    }
    if (atom.operand() != null) {
      return scope.value(atom.getText());
    }
    double number =
        atom.INTEGER() != null
            ? literal(first).doubleValue()
            : Double.parseDouble(first.replace("_", ""));
    return !version2 && atom.INTEGER() != null ? Value.whole(number) : Value.of(number);
  }

  private static Value function(String name, Value argument) {
    double x = argument.number();
    return switch (name) {
      case "sin" -> argument.map(Math.sin(x), Math.cos(x));
      case "cos" -> argument.map(Math.cos(x), -Math.sin(x));
      case "tan" -> argument.map(Math.tan(x), Math.pow(Math.cos(x), -2));
      case "asin", "arcsin" -> argument.map(Math.asin(x), 1 / Math.sqrt(1 - x * x));
      case "acos", "arccos" -> argument.map(Math.acos(x), -1 / Math.sqrt(1 - x * x));
      case "atan", "arctan" -> argument.map(Math.atan(x), 1 / (1 + x * x));
      case "exp" -> argument.map(Math.exp(x), Math.exp(x));
      case "ln", "log" -> argument.map(Math.log(x), 1 / x);
      case "sqrt" -> argument.map(Math.sqrt(x), 0.5 / Math.sqrt(x));
      case "abs" -> argument.map(Math.abs(x), Math.signum(x));
      case "sign" -> argument.map(Math.signum(x), 0);
      default ->
          throw new IllegalArgumentException(
              "The function "
                  + Checks.quote(name)
                  + " is unknown. Use sin, cos, tan, their inverses, exp, ln, sqrt, abs or sign.");
    };
  }
}
