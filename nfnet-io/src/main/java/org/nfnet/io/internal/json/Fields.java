package org.nfnet.io.internal.json;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.nfnet.check.internal.Checks;

/** The keys of one object with their values, until each is taken. */
final class Fields {
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final String owner;

  interface Value {
    Object of(String key) throws IOException;
  }

  private Fields(String owner) {
    this.owner = owner;
  }

  /** Reads the object that the cursor is on. */
  static Fields read(JsonCursor json, String owner, Value value) throws IOException {
    json.requireObject(owner);
    Fields fields = new Fields(owner);
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      fields.values.put(key, value.of(key));
      json.skip();
    }
    return fields;
  }

  /** Refuses a key that is not among these. */
  Fields only(String... keys) {
    values.keySet().stream()
        .filter(key -> !Arrays.asList(keys).contains(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw new IllegalArgumentException(
                  "The key "
                      + Checks.quote(key)
                      + " is unknown in "
                      + owner
                      + ". Use "
                      + String.join(", ", keys)
                      + ".");
            });
    return this;
  }

  <T> Optional<T> optional(String key, Class<T> type) {
    return Optional.ofNullable(values.remove(key)).map(type::cast);
  }

  <T> T take(String key, Class<T> type) {
    return optional(key, type)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The key " + Checks.quote(key) + " is missing from " + owner + ". Add it."));
  }
}
