package org.nfnet.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** Typed steps through a JSON document, whose errors name the line and column. */
final class JsonCursor {
  private final JsonParser parser;

  JsonCursor(JsonParser parser) {
    this.parser = parser;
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
