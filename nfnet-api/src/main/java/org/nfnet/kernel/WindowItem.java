package org.nfnet.kernel;

/** What one run of a {@link WindowProgram} reads. Items of a batch may share their arrays. */
public final class WindowItem {
  private final double[] parameters;
  private final double[] constants;
  private final byte[] bits;
  private final double jitter;

  /** Wraps the values that the accessors describe. */
  public WindowItem(double[] parameters, double[] constants, byte[] bits, double jitter) {
    this.parameters = parameters;
    this.constants = constants;
    this.bits = bits;
    this.jitter = jitter;
  }

  /** The circuit's parameter vector. */
  public double[] parameters() {
    return parameters;
  }

  /** The parameters of the gates that are {@link WindowProgram#CONSTANT}. */
  public double[] constants() {
    return constants;
  }

  /** The bits that modes enter with, and are projected on. */
  public byte[] bits() {
    return bits;
  }

  /** The array that holds the parameters of a gate with this code. */
  public double[] numbers(int code) {
    return (code & WindowProgram.CONSTANT) == 0 ? parameters : constants;
  }

  /**
   * The pair form moves each gate's angles and entries by pseudo-random shares of up to this size.
   * How far the answer then moves shows what rounding does to it.
   */
  public double jitter() {
    return jitter;
  }
}
