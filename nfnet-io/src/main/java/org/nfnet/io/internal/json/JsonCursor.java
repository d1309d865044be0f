package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** Typed steps through a JSON document, whose errors name the line and column. */
final class JsonCursor {
  /** NaN is let through the parser, so that its message can name the gate. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  interface Reading<T> {
    T from(JsonCursor json) throws IOException;
  }

  private final JsonParser parser;

  private JsonCursor(JsonParser parser) {
    this.parser = parser;
  }

  /** Reads a text that is one object. */
  static <T> T read(String text, Reading<T> reading) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonCursor json = new JsonCursor(parser);
      parser.nextToken();
      json.requireObject("the file");
      T result = reading.from(json);
      if (parser.nextToken() != null) {
        throw json.error("More follows the end of the object. Keep one in a file.");
      }
      return result;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause =
          e.getOriginalMessage()
              .replaceAll(
                  "(?s)\\s*\\([^(]*\\[Source:.*|: enable `.*|, from `[^`]*`|\\p{Cntrl}", "");
      throw new IllegalArgumentException(
          (at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ")
              + "The JSON is broken: "
              + cause
              + ". Mend it there.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void skip() throws IOException {
    parser.skipChildren();
  }

  double[] numbers(String key) throws IOException {
    requireArray(key);
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (nextElement()) {
      numbers.add(number(key));
    }
    return numbers.build().toArray();
  }

  int[] integers(String key) throws IOException {
    requireArray(key);
    IntStream.Builder numbers = IntStream.builder();
    while (nextElement()) {
      numbers.add(integer(key));
    }
    return numbers.build().toArray();
  }

  /** The place of the present token. */
  String place() {
    return "line "
        + parser.currentTokenLocation().getLineNr()
        + ", column "
        + parser.currentTokenLocation().getColumnNr();
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException(place() + ": " + cause);
  }

  boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  void requireObject(String what) throws IOException {
    require(parser.currentToken() == JsonToken.START_OBJECT, what, "an object in { }");
  }

  void requireArray(String key) throws IOException {
    require(parser.currentToken() == JsonToken.START_ARRAY, Checks.quote(key), "a list in [ ]");
  }

  /** Moves to the value of the object's next key and returns the key, or null at the end. */
  @Nullable String nextKey() throws IOException {
    String key = parser.nextFieldName();
    if (key != null) {
      parser.nextToken();
    }
    return key;
  }

  /** Moves to the list's next element, if it has one. */
  boolean nextElement() throws IOException {
    return parser.nextToken() != JsonToken.END_ARRAY;
  }

  String string(String key) throws IOException {
    require(parser.currentToken() == JsonToken.VALUE_STRING, Checks.quote(key), "a string");
    return parser.getText();
  }

  double number(String key) throws IOException {
    if (!parser.currentToken().isNumeric()) {
      require(false, Checks.quote(key), "a number");
    }
    // Through the text, the integer -0 keeps its sign.
    return parser.currentToken() == JsonToken.VALUE_NUMBER_INT
        ? Double.parseDouble(parser.getText())
        : parser.getDoubleValue();
  }

  int integer(String key) throws IOException {
    double value = number(key);
    if (value != (int) value) {
      require(false, Checks.quote(key), "a whole number below 2^31");
    }
    return (int) value;
  }

  private void require(boolean holds, String what, String expected) throws IOException {
    if (!holds) {
      throw error(
          "Found " + Checks.quote(parser.getText()) + " for " + what + ". Give " + expected + ".");
    }
  }
}
