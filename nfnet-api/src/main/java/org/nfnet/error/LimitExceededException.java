package org.nfnet.error;

/** Well-formed work that passes a stated limit, or that does not fit in memory. */
public final class LimitExceededException extends UnsupportedException {
  private static final long serialVersionUID = 1L;

  /** Takes a message that says what is needed, what there is, and the remedy. */
  public LimitExceededException(String message) {
    super(message);
  }
}
