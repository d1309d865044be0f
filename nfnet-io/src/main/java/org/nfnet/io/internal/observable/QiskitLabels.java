package org.nfnet.io.internal.observable;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/**
 * Rewrites Qiskit's lists of labels as a sum, line for line. In a label, qubit 0 is the rightmost
 * letter.
 */
final class QiskitLabels {
  private static final String LABEL = "['\"]([IXYZ]*+)['\"]";
  private static final Pattern ANY = Pattern.compile(LABEL);
  private static final Pattern WHOLE_LABEL = Pattern.compile(LABEL + "(?!\\s*+,\\s*+\\[)");
  private static final Pattern ENTRY =
      Pattern.compile(
          "[(\\[]\\s*+"
              + LABEL
              + "\\s*+,\\s*+(?:\\[([\\d,\\s]*+)]\\s*+,)?((?:[^()\\[\\]]|\\([^()]*+\\))++)[)\\]]\\s*+,?");
  private static final Pattern REPR =
      Pattern.compile(
          "\\s*+SparsePauliOp\\(\\s*+\\[([^\\]]*+)]\\s*+,\\s*+coeffs=\\[([^\\]]*+)]\\s*+\\)\\s*+");

  private static final Pattern NUMPY_INTEGER = Pattern.compile("np\\.u?int\\d++\\((\\d++)\\)");

  private QiskitLabels() {}

  /** The length of the labels, unless they list their qubits; 0 if there are none. */
  static int width(String printed) {
    return WHOLE_LABEL
        .matcher(printed)
        .results()
        .mapToInt(label -> label.group(1).length())
        .max()
        .orElse(0);
  }

  static String rewrite(String printed) {
    String text = NUMPY_INTEGER.matcher(printed).replaceAll("$1");
    Matcher repr = REPR.matcher(text);
    if (!repr.matches()) {
      return !ANY.matcher(text).find()
          ? text
          : ENTRY
              .matcher(text)
              .replaceAll(
                  entry ->
                      Matcher.quoteReplacement(
                          "+ (" + entry.group(3) + ")" + factors(entry.group(1), entry.group(2))));
    }
    List<String> labels =
        ANY.matcher(repr.group(1)).results().map(label -> label.group(1)).toList();
    String[] weights = repr.group(2).split(",", -1);
    if (text.contains("...")
        || labels.size() != weights.length
        || labels.size() != repr.group(1).split(",", -1).length) {
      throw new IllegalArgumentException(
          "The SparsePauliOp is cut short, or its labels and weights do not pair up. Save its"
              + " to_list().");
    }
    return IntStream.range(0, weights.length)
        .mapToObj(i -> "+ (" + weights[i] + ")" + factors(labels.get(i), null))
        .collect(Collectors.joining());
  }

  private static String factors(String label, @Nullable String listed) {
    List<String> qubits =
        listed == null
            ? IntStream.range(0, label.length())
                .mapToObj(i -> Integer.toString(label.length() - 1 - i))
                .toList()
            : Pattern.compile("\\d+").matcher(listed).results().map(MatchResult::group).toList();
    if (qubits.size() != label.length()) {
      throw new IllegalArgumentException(
          "The label "
              + Checks.quote(label)
              + " has "
              + qubits.size()
              + " qubits. Give one for each letter.");
    }
    return IntStream.range(0, label.length())
        .filter(i -> label.charAt(i) != 'I')
        .mapToObj(i -> " " + label.charAt(i) + qubits.get(i))
        .collect(Collectors.joining());
  }
}
