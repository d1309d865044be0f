package org.nfnet.io.internal.json;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Counts in JSON: a map, alone or under the key "counts".
 *
 * @param qubits those that the keys stand for, if the file lists them as {@code sample} does
 */
public record CountsJson(Map<String, Double> counts, Optional<int[]> qubits) {
  public static CountsJson read(String text) {
    return JsonCursor.read(
        text,
        json -> {
          Map<String, Double> counts = new LinkedHashMap<>();
          Optional<int[]> qubits = Optional.empty();
          for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            if (key.equals("qubits")) {
              qubits = Optional.of(json.integers(key));
            } else if (key.equals("counts")) {
              json.requireObject(key);
              for (String inner = json.nextKey(); inner != null; inner = json.nextKey()) {
                counts.put(inner, json.number(inner));
              }
            } else if (!key.matches("[a-zA-Z_]{3,}")) {
              counts.put(key, json.number(key));
            }
            json.skip();
          }
          return new CountsJson(counts, qubits);
        });
  }
}
