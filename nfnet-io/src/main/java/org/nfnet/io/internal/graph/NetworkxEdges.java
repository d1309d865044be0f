package org.nfnet.io.internal.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nfnet.io.internal.text.Line;

/** Rewrites lines such as {@code a b {'weight': 0.5}} as three numbers. */
final class NetworkxEdges {
  private static final String NODE = "(\\([^()]*+\\)|[^\\s,;#{]++)[\\s,;]++";
  private static final Pattern EDGE =
      Pattern.compile("(?m)^\\h*+" + NODE + NODE + "\"?\\{(.*)}\"?\\h*+(#.*)?$");
  private static final Pattern WEIGHT =
      Pattern.compile("['\"]weight['\"]\\s*+:\\s*+(?:[\\w.]++\\()?([^,)]*+)");

  private NetworkxEdges() {}

  /**
   * If some node is no number, all are numbered as they come, and their names are added to the
   * list.
   */
  static String rewrite(String text, List<String> names) {
    List<String> nodes =
        EDGE.matcher(text)
            .results()
            .flatMap(edge -> Stream.of(edge.group(1), edge.group(2)))
            .distinct()
            .toList();
    Map<String, String> numbers = new HashMap<>();
    if (!nodes.stream().allMatch(node -> node.matches("\\d+"))) {
      names.addAll(nodes);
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
    return EDGE.matcher(text)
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
  }
}
