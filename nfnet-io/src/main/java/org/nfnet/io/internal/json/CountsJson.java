package org.nfnet.io.internal.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Counts in JSON: a map, alone or under the key "counts" at any depth, as in a job's result.
 *
 * @param qubits those that the keys stand for, if the file lists them as {@code sample} does
 */
public record CountsJson(Map<String, Double> counts, Optional<int[]> qubits) {
  private static final Pattern NAME = Pattern.compile("[a-zA-Z_][\\w -]{2,}");
  private static final Pattern NAME_OF_COUNTS = Pattern.compile("(?i)(measurement_?)?counts");

  public static CountsJson read(String text) {
    List<CountsJson> sets = new ArrayList<>();
    JsonCursor.read(text, json -> collect(json, true, sets));
    if (sets.size() > 1) {
      throw new IllegalArgumentException(
          "The file has " + sets.size() + " sets of counts. Give each a file of its own.");
    }
    return sets.isEmpty() ? new CountsJson(Map.of(), Optional.empty()) : sets.get(0);
  }

  /** Adds the sets of counts in the present value. Only the file itself may be a bare map. */
  private static List<CountsJson> collect(JsonCursor json, boolean isFile, List<CountsJson> sets)
      throws IOException {
    if (json.isArray()) {
      while (json.nextElement()) {
        collect(json, false, sets);
      }
    } else if (json.isObject()) {
      List<Map<String, Double>> own = new ArrayList<>();
      Map<String, Double> bare = new LinkedHashMap<>();
      Optional<int[]> qubits = Optional.empty();
      for (String key = json.nextKey(); key != null; key = json.nextKey()) {
        if (isFile && key.equals("qubits")) {
          qubits = Optional.of(json.integers(key));
        } else if (NAME_OF_COUNTS.matcher(key).matches()) {
          addMaps(json, key, own);
        } else if (isFile && !NAME.matcher(key).matches() && !key.equals("id")) {
          bare.put(key, json.number(key));
        } else {
          collect(json, false, sets);
        }
      }
      for (Map<String, Double> counts :
          bare.isEmpty() ? own : Stream.concat(own.stream(), Stream.of(bare)).toList()) {
        sets.add(new CountsJson(counts, qubits));
      }
    }
    return sets;
  }

  /** A map of counts, or a list with one for each circuit. */
  private static void addMaps(JsonCursor json, String key, List<Map<String, Double>> maps)
      throws IOException {
    if (json.isArray()) {
      while (json.nextElement()) {
        addMaps(json, key, maps);
      }
      return;
    }
    json.requireObject(key);
    Map<String, Double> counts = new LinkedHashMap<>();
    for (String bits = json.nextKey(); bits != null; bits = json.nextKey()) {
      counts.put(bits, json.number(bits));
    }
    maps.add(counts);
  }
}
