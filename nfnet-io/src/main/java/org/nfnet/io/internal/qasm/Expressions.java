package org.nfnet.io.internal.qasm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/** Evaluates the expressions of a file, with its constants. */
final class Expressions {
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

  /** OpenQASM 3 divides whole numbers in its own way, so a value knows whether it is one. */
  private record Value(double number, boolean whole) {}

  private final Map<String, Value> constants = new HashMap<>();
  private boolean version2;

  void useVersion2() {
    version2 = true;
  }

  void define(String name, QasmParser.SumContext expression, boolean whole) {
    double number = whole ? integer(expression, Map.of()) : real(expression, Map.of());
    if (BUILT_IN.containsKey(name) || constants.put(name, new Value(number, whole)) != null) {
      throw new IllegalArgumentException(
          "The name " + Checks.quote(name) + " is taken. Choose another.");
    }
  }

  double real(QasmParser.SumContext expression, Map<String, Double> arguments) {
    double number = sum(expression, arguments).number();
    if (!Limits.isAngle(number)) {
      throw Limits.notAnAngle(Checks.quote(expression.getText()), number);
    }
    return number;
  }

  int integer(QasmParser.SumContext expression, Map<String, Double> arguments) {
    double number = sum(expression, arguments).number();
    if (number != (int) number) {
      throw new IllegalArgumentException(
          Checks.quote(expression.getText())
              + " cannot stand here. Give a whole number below 2^31.");
    }
    return (int) number;
  }

  private Value sum(QasmParser.SumContext sum, Map<String, Double> arguments) {
    List<QasmParser.ProductContext> terms = sum.product();
    Value total = product(terms.get(0), arguments);
    for (int i = 1; i < terms.size(); i++) {
      Value term = product(terms.get(i), arguments);
      double sign = sum.operators.get(i - 1).getText().equals("+") ? 1 : -1;
      total = new Value(total.number() + sign * term.number(), total.whole() && term.whole());
    }
    return total;
  }

  private Value product(QasmParser.ProductContext product, Map<String, Double> arguments) {
    List<QasmParser.SignedContext> factors = product.signed();
    Value total = signed(factors.get(0), arguments);
    for (int i = 1; i < factors.size(); i++) {
      Value factor = signed(factors.get(i), arguments);
      boolean times = product.operators.get(i - 1).getText().equals("*");
      total =
          new Value(
              times ? total.number() * factor.number() : total.number() / factor.number(),
              total.whole() && factor.whole());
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

  private Value signed(QasmParser.SignedContext signed, Map<String, Double> arguments) {
    if (signed.sign != null) {
      Value value = signed(signed.signed(), arguments);
      return signed.sign.getText().equals("+") ? value : new Value(-value.number(), value.whole());
    }
    Value base = atom(signed.atom(), arguments);
    if (signed.power == null) {
      return base;
    }
    if (!version2 && signed.power.getText().equals("^")) {
      throw new IllegalArgumentException(
          "In OpenQASM 3, ^ is not a power. Write **, or start the file with OPENQASM 2.0;");
    }
    Value exponent = signed(signed.signed(), arguments);
    return new Value(
        Math.pow(base.number(), exponent.number()),
        base.whole() && exponent.whole() && exponent.number() >= 0);
  }

  private Value atom(QasmParser.AtomContext atom, Map<String, Double> arguments) {
    String first = atom.getStart().getText();
    if (atom.sum() != null) {
      Value inner = sum(atom.sum(), arguments);
      return atom.NAME() == null ? inner : new Value(function(first, inner.number()), false);
    }
    if (atom.NAME() == null) {
      return new Value(
          Double.parseDouble(first.replace("_", "")), !version2 && atom.INTEGER() != null);
    }
    Double known = arguments.getOrDefault(first, BUILT_IN.get(first));
    Value value = known == null ? constants.get(first) : new Value(known, false);
    if (value == null) {
      throw new IllegalArgumentException(
          Checks.quote(first)
              + " has no value. Bind all parameters to numbers before you export the circuit.");
    }
    return value;
  }

  private static double function(String name, double x) {
    return switch (name) {
      case "sin" -> Math.sin(x);
      case "cos" -> Math.cos(x);
      case "tan" -> Math.tan(x);
      case "asin", "arcsin" -> Math.asin(x);
      case "acos", "arccos" -> Math.acos(x);
      case "atan", "arctan" -> Math.atan(x);
      case "exp" -> Math.exp(x);
      case "ln", "log" -> Math.log(x);
      case "sqrt" -> Math.sqrt(x);
      default ->
          throw new IllegalArgumentException(
              "The function "
                  + Checks.quote(name)
                  + " is unknown. Use sin, cos, tan, their inverses, exp, ln or sqrt.");
    };
  }
}
