package org.nfnet.internal.job;

import org.nfnet.error.UnsupportedException;

/**
 * A route's answer "I cannot, because". The planner collects these, and refuses a question only if
 * every route gives one.
 */
public final class Declined extends UnsupportedException {
  private static final long serialVersionUID = 1L;

  /** The reason is one or more sentences, and may end in what would work. */
  public Declined(String reason) {
    super(reason);
  }

  /** The answer of a route that is not meant for a question, and so needs no mention. */
  public static Declined silently() {
    return new Declined("");
  }

  /** Declining is no failure, and has to be cheap. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
