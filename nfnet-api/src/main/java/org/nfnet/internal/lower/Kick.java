package org.nfnet.internal.lower;

/**
 * What is left of an interaction beside its two fields: exp(-i · angle · Zᵢ Zⱼ).
 *
 * @param place how many operations come before it
 * @param number that of its interaction
 */
public record Kick(int place, int first, int second, double angle, int number) {
  public Kick at(int other) {
    return new Kick(other, first, second, angle, number);
  }
}
