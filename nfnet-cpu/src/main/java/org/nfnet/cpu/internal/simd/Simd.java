package org.nfnet.cpu.internal.simd;

/** The loops that carry nearly all of the arithmetic done in Java. */
public interface Simd {
  /** Widths and strides are multiples of this, so that no loop over them has a remainder. */
  int ALIGNMENT = 8;

  /** The columns in one strip of a packed panel. */
  int STRIP = 16;

  /** The rows of one tile of {@link #updateTile}. */
  int TILE_ROWS = 4;

  /** A double is at least this large just where the highest bit of its exponent is set. */
  double LARGE = 2;

  /** Rounds a size up to a multiple of a step. */
  static int roundUp(int size, int step) {
    return (size + step - 1) / step * step;
  }

  /**
   * An aligned length for rows of this size. Rows a multiple of 512 bytes apart would share a few
   * cache sets.
   */
  static int strideFor(int size) {
    int padded = roundUp(size, ALIGNMENT);
    return padded % 64 == 0 ? padded + ALIGNMENT : padded;
  }

  /** Which instructions run, or why no wider ones do. */
  String description();

  /** The loops over a state vector. */
  default AmplitudeLoops amplitudes() {
    return AmplitudeLoops.PLAIN;
  }

  default boolean hasVectors() {
    return true;
  }

  /**
   * Multiplies four rows of a panel by the 4×4 matrix at {@code rotations[at]}: two rows that start
   * at {@code first} and two at {@code second}.
   */
  void rotate(double[] panel, int width, int first, int second, double[] rotations, int at);

  /**
   * For the four rows of {@link #rotate}, adds the sum over columns of adjoint[k] · panel[l] -
   * adjoint[l] · panel[k] to six sums, for (k, l) = (0,2), (0,3), (1,2), (1,3), (0,1), (2,3).
   */
  void addSkewProducts(
      double[] panel, double[] adjoint, int width, int first, int second, double[] sums, int at);

  /**
   * y[start + j] += Σ weights[t] · x[offsets[t] + j], over j below the length and t below the
   * count.
   */
  void combine(
      double[] y, int start, int length, double[] x, int[] offsets, double[] weights, int count);

  /** y[start + j] += factor · a[first + j] · b[second + j], over j below the length. */
  default void addProducts(
      double[] y,
      int start,
      int length,
      double factor,
      double[] a,
      int first,
      double[] b,
      int second) {
    for (int j = 0; j < length; j++) {
      y[start + j] += factor * a[first + j] * b[second + j];
    }
  }

  /**
   * As {@link #rotate}, for so many quartets of {@link #ALIGNMENT} lanes. The two members at {@code
   * first} lie a gap apart, and so do those at {@code second}. For the next quartet, each moves on
   * by the diagonal less its gap.
   */
  void rotateLanes(
      double[] a,
      int first,
      int firstGap,
      int second,
      int secondGap,
      int diagonal,
      int count,
      double[] rotations,
      int at);

  /**
   * a[i,j] += v'[i] u[j] - u'[i] v[j] for i &lt; j, where each entry is {@link #ALIGNMENT} lanes.
   * The rows are u, v, u' and v'.
   */
  void updateLanes(double[] a, int stride, int size, double[] rows);

  /**
   * y[start] += a · x[first] + b · x[second] for complex rows, each of an aligned number of real
   * parts and then as many imaginary ones.
   *
   * @return whether a part of some sum reaches {@link #LARGE}
   */
  boolean addComplexPair(
      double[] y,
      int start,
      int width,
      double[] x,
      int first,
      double aRe,
      double aIm,
      int second,
      double bRe,
      double bIm);

  /** Divides the entries from the first index up to the second. */
  void divide(double[] values, int from, int to, double divisor);

  /**
   * a[i,j] += v[i] u[j] - u[i] v[j] for k + 2 ≤ i &lt; j &lt; size, where u and v are rows k and
   * k+1. Entries below the diagonal and past the size may change.
   */
  void updateTrailing(double[] a, int stride, int k, int size);

  /**
   * Adds Σ x[t,i] y[t,j] to a tile of {@link #TILE_ROWS} by {@link #STRIP} entries, over an even
   * number of terms t. Both factors lie term by term, from {@code left} and {@code right} on.
   */
  void updateTile(
      double[] a, int corner, int stride, double[] x, int left, double[] y, int right, int depth);

  /**
   * Writes the x that makes a tile gain v[i] u[j] - u[i] v[j], where a strip of y holds u and then
   * v for each step. The tile's first row stands at {@code y[row]}.
   */
  static void writePartners(double[] y, int row, int depth, double[] x, int left) {
    for (int t = 0; t < depth; t += 2) {
      for (int i = 0; i < TILE_ROWS; i++) {
        x[left + t * TILE_ROWS + i] = y[row + (t + 1) * STRIP + i];
        x[left + (t + 1) * TILE_ROWS + i] = -y[row + t * STRIP + i];
      }
    }
  }
}
