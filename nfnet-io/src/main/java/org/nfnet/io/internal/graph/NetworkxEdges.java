package org.nfnet.io.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nfnet.io.internal.text.Line;

/**
 * A text with its lines such as {@code a b {'weight': 0.5}} rewritten as three numbers.
 *
 * @param names if some node is no number, all of them, which are then numbered as they come
 */
record NetworkxEdges(String text, List<String> names) {
  private static final String NODE = "(\\([^()]*+\\)|[^\\s,;#{]++)[\\s,;]++";
  private static final Pattern EDGE =
      Pattern.compile("(?m)^\\h*+" + NODE + NODE + "\"?\\{(.*)}\"?\\h*+(#.*)?$");

  /** The key may stand in any quotation marks or in none, and NumPy wraps the value in its type. */
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(?i)(?:^|[,;{])[^\\w,;{]*+weight[^\\w:]*+:\\s*+(?:[\\w.]++\\()?([^,)]*+(?:,\\d++)?)");

  static NetworkxEdges rewrite(String text) {
    List<String> nodes =
        EDGE.matcher(text)
            .results()
            .flatMap(edge -> Stream.of(edge.group(1), edge.group(2)))
            .distinct()
            .toList();
    Map<String, String> numbers = new HashMap<>();
    boolean isNamed = !nodes.stream().allMatch(node -> node.matches("\\d+"));
    if (isNamed) {
      nodes.forEach(node -> numbers.put(node, Integer.toString(numbers.size())));
      Line.split(text).stream()
          .filter(line -> !EDGE.matcher(line.text()).matches())
          .findFirst()
          .ifPresent(
              line -> {
                throw line.error(
                    "This is no edge as the others are. Give two nodes and their attributes, as in"
                        + " a b {}.");
              });
    }
    String rewritten =
        EDGE.matcher(text)
            .replaceAll(
                edge -> {
                  Matcher weight = WEIGHT.matcher(edge.group(3));
                  return Matcher.quoteReplacement(
                      numbers.getOrDefault(edge.group(1), edge.group(1))
                          + " "
                          + numbers.getOrDefault(edge.group(2), edge.group(2))
                          + " "
                          + (weight.find() ? weight.group(1) : "1"));
                });
    return new NetworkxEdges(rewritten, isNamed ? nodes : List.of());
  }
}
