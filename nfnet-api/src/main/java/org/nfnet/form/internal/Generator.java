package org.nfnet.form.internal;

import java.util.Arrays;

/** From a gate's parameters to the six numbers of its generator, and back for gradients. */
public final class Generator {
  /** The numbers in one generator. */
  public static final int SIZE = 6;

  /** The flag of a gate that has the four parameters of a conserving one. */
  public static final int CONSERVING = 1;

  /** The flag of a gate whose complex conjugate acts. */
  public static final int CONJUGATE = 4;

  /** conserving (a, b, c, d) is general (d, c, -c, d, a, b). */
  private static final int[] CONSERVING_SOURCES = {3, 2, 2, 3, 0, 1};

  private static final int[] CONSERVING_SIGNS = {1, 1, -1, 1, 1, 1};

  /** The complex conjugate of a gate has the generator (a, -b, -c, d, -e, -f). */
  private static final int[] CONJUGATE_SIGNS = {1, -1, -1, 1, -1, -1};

  private static final Generator[] FORMS = new Generator[2 * CONJUGATE];

  static {
    Arrays.setAll(FORMS, Generator::new);
  }

  private final int[] sources = new int[SIZE];
  private final double[] signs = new double[SIZE];

  private Generator(int flags) {
    boolean conserving = (flags & CONSERVING) != 0;
    for (int entry = 0; entry < sources.length; entry++) {
      sources[entry] = conserving ? CONSERVING_SOURCES[entry] : entry;
      signs[entry] =
          (conserving ? CONSERVING_SIGNS[entry] : 1)
              * ((flags & CONJUGATE) != 0 ? CONJUGATE_SIGNS[entry] : 1);
    }
  }

  /** The form of a gate with these flags. */
  public static Generator of(int flags) {
    return FORMS[flags & (FORMS.length - 1)];
  }

  /** The Majorana of the row that one of the six numbers stands in, for a gate on modes i and j. */
  public static int row(int entry, int i, int j) {
    return entry < 4 ? 2 * i + entry / 2 : 2 * (entry == 4 ? i : j);
  }

  public static int column(int entry, int i, int j) {
    return entry < 4 ? 2 * j + entry % 2 : row(entry, i, j) + 1;
  }

  /** Which of a gate's parameters one of the six numbers is, up to its {@link #sign}. */
  public int source(int entry) {
    return sources[entry];
  }

  public double sign(int entry) {
    return signs[entry];
  }

  /** The parameters that one gate reads. */
  public int parameterCount() {
    return sources[0] == 0 ? SIZE : 4;
  }

  /** Writes factor times the generator whose parameters begin at {@code start}. */
  public void write(double[] parameters, int start, double factor, double[] generators, int at) {
    for (int entry = 0; entry < SIZE; entry++) {
      generators[at + entry] = factor * signs[entry] * parameters[start + sources[entry]];
    }
  }

  /** The transpose of {@link #write}: adds to the derivative of the parameters. */
  public void addAdjoint(double[] gradient, int start, double factor, double[] adjoints, int at) {
    for (int entry = 0; entry < SIZE; entry++) {
      gradient[start + sources[entry]] += factor * signs[entry] * adjoints[at + entry];
    }
  }
}
