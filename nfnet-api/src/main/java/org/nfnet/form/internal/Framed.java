package org.nfnet.form.internal;

/**
 * Holds a frame's parts for the public type, which shows none of them.
 *
 * @param <F> that type
 */
public abstract class Framed<F> {
  private final FrameParts parts;

  protected Framed(FrameParts parts) {
    this.parts = parts;
  }

  FrameParts parts() {
    return parts;
  }

  /** A frame with other parts. */
  protected abstract F with(FrameParts others);
}
