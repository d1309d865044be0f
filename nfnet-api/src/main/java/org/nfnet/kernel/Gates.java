package org.nfnet.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.form.internal.Generator;

/**
 * Two-mode generators on the same pairs of modes, for each circuit of a batch.
 *
 * <p>A generator (a, b, c, d, e, f) on modes (i, j) is this matrix on rows and columns (2i, 2i+1,
 * 2j, 2j+1):
 *
 * <pre>
 * A = [ 0  e  a  b]
 *     [-e  0  c  d]
 *     [-a -c  0  f]
 *     [-b -d -f  0]
 * </pre>
 */
public final class Gates {
  /** The numbers in one generator. */
  public static final int GENERATOR_SIZE = Generator.SIZE;

  private final int[] modes;
  private final Source source;
  private volatile double @Nullable [] generators;

  /**
   * The generators as the circuit's own parameters, which a back end can expand where it runs.
   *
   * @param vectors one for each circuit of the batch
   * @param starts where each gate's parameters begin in a vector
   * @param flags for each gate, 0 or {@link WindowProgram#CONSERVING}
   * @param factor multiplies every parameter
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Source(List<double[]> vectors, int[] starts, byte[] flags, double factor) {}

  /** Takes the arrays that the accessors describe. */
  public Gates(int[] modes, double[] generators) {
    int size = modes.length / 2;
    int each = GENERATOR_SIZE * size;
    this.modes = modes;
    this.generators = generators;
    source =
        new Source(
            IntStream.range(0, generators.length / Math.max(1, each))
                .mapToObj(
                    circuit -> Arrays.copyOfRange(generators, circuit * each, (circuit + 1) * each))
                .toList(),
            IntStream.range(0, size).map(gate -> GENERATOR_SIZE * gate).toArray(),
            new byte[size],
            1);
  }

  /** Wraps the values that the accessors describe. */
  public Gates(int[] modes, Source source) {
    this.modes = modes;
    this.source = source;
  }

  /** What the generators are made from. */
  public Source source() {
    return source;
  }

  /** The length of {@link #generators}. */
  public int length() {
    return GENERATOR_SIZE * size() * source.vectors().size();
  }

  /** Writes the generator of one gate of one circuit. */
  public void write(int circuit, int gate, double[] target, int at) {
    Generator.of(source.flags()[gate])
        .write(source.vectors().get(circuit), source.starts()[gate], source.factor(), target, at);
  }

  /** The number of gates in one circuit. */
  public int size() {
    return modes.length / 2;
  }

  /** Modes i and j of each gate. */
  public int[] modes() {
    return modes;
  }

  /** Six numbers for each gate, circuit after circuit. Gradients have the same layout. */
  public double[] generators() {
    double[] expanded = generators;
    if (expanded == null) {
      expanded = new double[length()];
      for (int i = 0; i < expanded.length / GENERATOR_SIZE; i++) {
        write(i / size(), i % size(), expanded, GENERATOR_SIZE * i);
      }
      generators = expanded;
    }
    return expanded;
  }
}
