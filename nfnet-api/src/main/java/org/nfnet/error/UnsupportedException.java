package org.nfnet.error;

/**
 * A well-formed question that no route can answer. The message gives each route's reason, and the
 * nearest thing that works.
 */
public class UnsupportedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a message with the cause and the remedy. */
  public UnsupportedException(String message) {
    super(message);
  }
}
