package org.nfnet;

import java.util.stream.IntStream;
import org.nfnet.internal.spectral.Rates;

/**
 * The rates of the Lindblad jumps √κⱼ aⱼ (loss), √gⱼ aⱼ† (gain) and √γⱼ nⱼ (dephasing). Each is
 * given as one number for all modes, or as one for each. It is immutable.
 */
public final class Bath {
  /** A closed system. */
  public static final Bath NONE = new Bath(new double[1], new double[1], new double[1]);

  private final double[] loss;
  private final double[] gain;
  private final double[] dephasing;

  private Bath(double[] loss, double[] gain, double[] dephasing) {
    this.loss = loss;
    this.gain = gain;
    this.dephasing = dephasing;
  }

  /** This bath with other rates κ. */
  public Bath withLoss(double... rates) {
    return new Bath(rates.clone(), gain, dephasing);
  }

  /** This bath with other rates g. */
  public Bath withGain(double... rates) {
    return new Bath(loss, rates.clone(), dephasing);
  }

  /** This bath with other rates γ. */
  public Bath withDephasing(double... rates) {
    return new Bath(loss, gain, rates.clone());
  }

  Rates on(int modes) {
    return new Rates(
        each("loss", loss, modes), each("gain", gain, modes), each("dephasing", dephasing, modes));
  }

  private static double[] each(String name, double[] rates, int modes) {
    if (rates.length != 1 && rates.length != modes) {
      throw new IllegalArgumentException(
          "There are "
              + rates.length
              + " rates of "
              + name
              + " for "
              + modes
              + " modes. Give one, or one for each.");
    }
    for (double rate : rates) {
      if (!(rate >= 0 && Double.isFinite(rate))) {
        throw new IllegalArgumentException(
            "A rate of " + name + " is " + rate + ". Use a finite number, 0 or more.");
      }
    }
    return IntStream.range(0, modes).mapToDouble(mode -> rates[mode % rates.length]).toArray();
  }
}
