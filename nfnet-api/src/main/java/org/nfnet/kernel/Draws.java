package org.nfnet.kernel;

/**
 * A batch of shots, as their random numbers: one for each bit of each shot, uniform in [0, 1). They
 * are listed, or else they are the stream of {@link java.util.SplittableRandom}, in which a back
 * end can find any number without those before it.
 */
public final class Draws {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final int shots;
  private final int bits;
  private final long seed;
  private final double[] listed;

  private Draws(int shots, int bits, long seed, double[] listed) {
    this.shots = shots;
    this.bits = bits;
    this.seed = seed;
    this.listed = listed;
  }

  /** These numbers, so many to a shot. */
  public static Draws listed(double[] uniforms, int bits) {
    return new Draws(uniforms.length / bits, bits, 0, uniforms);
  }

  /** So many shots of a seed's stream, from the one with this number on. */
  public static Draws seeded(long seed, long firstShot, int shots, int bits) {
    return new Draws(shots, bits, seed + firstShot * bits * GOLDEN_GAMMA, new double[0]);
  }

  /** The number of shots. */
  public int shots() {
    return shots;
  }

  /** The bits of one shot. */
  public int bits() {
    return bits;
  }

  /** The seed whose stream begins with the first shot, if no numbers are listed. */
  public long seed() {
    return seed;
  }

  /** The numbers, shot after shot; empty if they come from the seed. */
  public double[] listed() {
    return listed;
  }

  /** The number for one bit of one shot. */
  public double uniform(int shot, int bit) {
    if (listed.length > 0) {
      return listed[shot * bits + bit];
    }
    long z = seed + ((long) shot * bits + bit + 1) * GOLDEN_GAMMA;
    z = (z ^ z >>> 30) * 0xBF58476D1CE4E5B9L;
    z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
    return ((z ^ z >>> 31) >>> 11) * 0x1p-53;
  }
}
