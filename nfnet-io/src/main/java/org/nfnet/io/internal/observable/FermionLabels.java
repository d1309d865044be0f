package org.nfnet.io.internal.observable;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nfnet.measure.Observable;

/**
 * Rewrites the fermion operators that Python's libraries print in the grammar of {@link
 * Observable#parse}, line for line.
 */
final class FermionLabels {
  private static final String MODE = "(\\d{1,9}+)";
  private static final String REAL = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+";

  /** qiskit-fermions prints a complex weight with no brackets, and aᵢ†aⱼ as (+i -j). */
  private static final Pattern SIGNED_MODES =
      Pattern.compile(
          "(?m)(^\\h*+[-+]?"
              + REAL
              + "\\h*+[-+]"
              + REAL
              + "j)\\h*+\\*\\h*+\\(((?:\\h*+(?:[-+]|γ'?)\\d++)*+)\\h*+\\)|\\(([-+]\\d++(?:\\h++[-+]\\d++)++)\\)");

  private static final Pattern SIGNED_MODE = Pattern.compile("([-+]|γ'?)" + MODE);

  /** Each pattern with its replacement, in order. */
  private static final List<Map.Entry<Pattern, String>> RULES =
      List.of(
          rule(
              "(?:Fermionic|Majorana) Operator|(?:Fermion|Qubit)Operator:|number (?:spin"
                  + " orbitals|modes)=\\w++, number terms=\\d++|,\\s*+num_spin_orbitals=\\w++,?",
              ""),
          rule(
              "\\(\\d++, " + MODE + "\\): '\\+',?|(?<!\\w)a(?:⁺|†)\\(" + MODE + "\\)|\\+_" + MODE,
              "[$1$2$3^]"),
          rule(
              "\\(\\d++, " + MODE + "\\): '-',?|(?<!\\w)a\\(" + MODE + "\\)|-_" + MODE,
              "[$1$2$3 ]"),
          rule("(?<= )_" + MODE, "c$1"),
          rule("FermiWord\\(\\{([^{}]*+)}\\)|'([\\[\\]\\d^ ]*+)'(?=:)", "+ (1 $1$2)"),
          rule("(?:FermiSentence|FermionicOp)\\(\\{([^{}]*+)}\\s*+\\)", "$1"),
          rule("\\): ((?:[^,()\\n]|\\([^()]*+\\))++),?", ") * ($1)"));

  private static final Pattern ANY =
      Pattern.compile("Fermi(on|Word|Sentence)|Operator|(?<!\\w)a[⁺†]?\\(\\d|[-+ ]_\\d");
  private static final Pattern WIDTH =
      Pattern.compile("(?:number spin orbitals|num_spin_orbitals|(number modes))=" + MODE);
  private static final Pattern COUNT = Pattern.compile("number terms=" + MODE);

  /** Operators that print as fermions do, but are none. */
  private static final Pattern OTHER_KIND =
      Pattern.compile("(?:Boson(?:ic)?|Vibrational|Quad|Mixed) ?Op(?:erator)?|Spin Operator");

  private FermionLabels() {}

  private static Map.Entry<Pattern, String> rule(String pattern, String replacement) {
    return Map.entry(Pattern.compile(pattern), replacement);
  }

  static String rewrite(String printed) {
    String text = SIGNED_MODES.matcher(printed).replaceAll(FermionLabels::ofSignedModes);
    if (ANY.matcher(text).find()) {
      for (Map.Entry<Pattern, String> rule : RULES) {
        text = rule.getKey().matcher(text).replaceAll(rule.getValue());
      }
    }
    return text;
  }

  private static String ofSignedModes(MatchResult term) {
    String modes = term.group(1) == null ? term.group(3) : term.group(2);
    return (term.group(1) == null ? "" : "(" + term.group(1) + ")")
        + SIGNED_MODE.matcher(modes).replaceAll(FermionLabels::ofSignedMode);
  }

  private static String ofSignedMode(MatchResult factor) {
    long mode = Long.parseLong(factor.group(2));
    return switch (factor.group(1)) {
      case "+" -> "[" + mode + "^]";
      case "-" -> "[" + mode + " ]";
      case "γ" -> " c" + 2 * mode;
      default -> " c" + (2 * mode + 1);
    };
  }

  /** The number of modes that the text gives itself, or else 0. */
  static int width(String printed) {
    Matcher width = WIDTH.matcher(printed);
    if (!width.find()) {
      return 0;
    }
    int number = Integer.parseInt(width.group(2));
    boolean countsMajoranas = width.group(1) != null;
    return countsMajoranas ? (number + 1) / 2 : number;
  }

  /** Holds a text to what its heading says: its kind of operator, and its number of terms. */
  static void checkHeading(String printed) {
    Matcher other = OTHER_KIND.matcher(printed);
    if (other.find()) {
      throw new IllegalArgumentException(
          "The text is a "
              + other.group()
              + ", which is no operator of fermions or qubits. Give one of those.");
    }
    Matcher count = COUNT.matcher(printed);
    if (count.find()) {
      String rest = printed.substring(count.end());
      long found = rest.lines().skip(1).filter(line -> line.matches(".*\\d.*")).count();
      if (found != Long.parseLong(count.group(1)) || rest.contains("...")) {
        throw new IllegalArgumentException(
            "The heading counts "
                + count.group(1)
                + " terms, but "
                + found
                + " lines follow it. Qiskit Nature cuts long operators short: call"
                + " set_truncation(0) before you print one.");
      }
    }
  }
}
