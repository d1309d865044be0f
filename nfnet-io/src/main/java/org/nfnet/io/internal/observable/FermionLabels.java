package org.nfnet.io.internal.observable;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Rewrites the fermion operators of PennyLane and Qiskit Nature as OpenFermion writes them, line
 * for line.
 */
final class FermionLabels {
  private static final String MODE = "(\\d{1,9}+)";

  /** Each pattern with its replacement, in order. */
  private static final List<Map.Entry<Pattern, String>> RULES =
      List.of(
          rule(
              "Fermionic Operator|number spin orbitals=\\w++, number"
                  + " terms=\\d++|,\\s*+num_spin_orbitals=\\w++,?",
              ""),
          rule(
              "\\(\\d++, " + MODE + "\\): '\\+',?|(?<!\\w)a(?:⁺|†)\\(" + MODE + "\\)|\\+_" + MODE,
              "[$1$2$3^]"),
          rule(
              "\\(\\d++, " + MODE + "\\): '-',?|(?<!\\w)a\\(" + MODE + "\\)|-_" + MODE,
              "[$1$2$3 ]"),
          rule("FermiWord\\(\\{([^{}]*+)}\\)|'([\\[\\]\\d^ ]*+)'(?=:)", "+ (1 $1$2)"),
          rule("(?:FermiSentence|FermionicOp)\\(\\{([^{}]*+)}\\s*+\\)", "$1"),
          rule("\\): ((?:[^,()\\n]|\\([^()]*+\\))++),?", ") * ($1)"));

  private static final Pattern ANY =
      Pattern.compile("Fermi(onic|Word|Sentence)|(?<!\\w)a[⁺†]?\\(\\d|[-+]_\\d");

  private FermionLabels() {}

  private static Map.Entry<Pattern, String> rule(String pattern, String replacement) {
    return Map.entry(Pattern.compile(pattern), replacement);
  }

  static boolean recognizes(String text) {
    return ANY.matcher(text).find();
  }

  static String rewrite(String printed) {
    if (!recognizes(printed)) {
      return printed;
    }
    String text = printed;
    for (Map.Entry<Pattern, String> rule : RULES) {
      text = rule.getKey().matcher(text).replaceAll(rule.getValue());
    }
    return text;
  }
}
