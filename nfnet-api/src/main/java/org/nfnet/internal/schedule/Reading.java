package org.nfnet.internal.schedule;

/** What a question does with modes as they finish. It has to let each of them leave. */
public interface Reading {
  /** Called once for each mode that is wanted or live, when its last gate has run. */
  void finished(int mode, ProgramBuilder program);
}
