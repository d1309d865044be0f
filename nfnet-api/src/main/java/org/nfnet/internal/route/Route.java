package org.nfnet.internal.route;

import org.nfnet.internal.lower.Lowered;

/** One method of simulation. */
public interface Route {
  /** The name that the manual defines. */
  String name();

  /**
   * Whether it is among the routes that are asked first. The others are asked only if none of those
   * makes an offer, since planning takes time too.
   */
  boolean isFirstChoice(Lowered circuit, Topic topic);
}
