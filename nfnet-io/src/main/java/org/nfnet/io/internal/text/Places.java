package org.nfnet.io.internal.text;

import java.util.function.Supplier;
import org.nfnet.error.LimitExceededException;
import org.nfnet.error.UnsupportedException;

/** Puts the place in a file before a complaint. */
public final class Places {
  private Places() {}

  /** An error at a line. */
  public static IllegalArgumentException atLine(int line, String cause) {
    return new IllegalArgumentException("line " + line + ": " + cause);
  }

  /** Does the work; a complaint from it keeps its kind and gains the place. */
  public static <T> T within(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (IllegalArgumentException e) {
      throw located(place, e);
    }
  }

  /** The same complaint with the place before it. */
  public static IllegalArgumentException located(String place, IllegalArgumentException complaint) {
    String message = place + ": " + complaint.getMessage();
    if (complaint instanceof UnsupportedException) {
      return complaint instanceof LimitExceededException
          ? new LimitExceededException(message)
          : new UnsupportedException(message);
    }
    return new IllegalArgumentException(message, complaint);
  }
}
