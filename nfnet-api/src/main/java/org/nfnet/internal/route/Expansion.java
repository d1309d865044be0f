package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.List;

/** A mean as its orders in the interactions, with an estimate of the rest. */
public record Expansion(double zeroth, double first, double second, double error) {
  public static List<Expansion> exact(double[] means) {
    return Arrays.stream(means).mapToObj(mean -> new Expansion(mean, 0, 0, 0)).toList();
  }
}
