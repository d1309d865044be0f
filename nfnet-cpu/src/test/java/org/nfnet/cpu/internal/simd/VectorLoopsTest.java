package org.nfnet.cpu.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SIMD equals the plain loops, at lengths on both sides of every vector width. */
class VectorLoopsTest {
  private final SplittableRandom random = new SplittableRandom(17);

  private double[] numbers(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private void assertSame(BiConsumer<Simd, double[]> loop, IntPredicate compared) {
    double[] expected = numbers(2600);
    double[] actual = expected.clone();
    loop.accept(new PlainLoops("for comparison"), expected);
    loop.accept(SimdProvider.best(), actual);
    IntStream.range(0, actual.length)
        .filter(compared)
        .forEach(i -> assertThat(actual[i]).isCloseTo(expected[i], within(1e-13)));
  }

  @BeforeAll
  static void vectorsAreInUse() {
    assertThat(SimdProvider.best().description()).contains("vectors");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33})
  void combineAndDivide(int length) {
    double[] x = numbers(200);
    for (int count = 0; count < 10; count++) {
      int[] offsets = random.ints(count, 0, 100).toArray();
      double[] weights = numbers(count);
      assertSame(
          (simd, y) -> simd.combine(y, 3, length, x, offsets, weights, offsets.length),
          i -> i < 50);
    }
    assertSame((simd, y) -> simd.divide(y, 5, 5 + length, 0.3), i -> i < 50);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 32})
  void gates(int width) {
    double[] rotations = numbers(20);
    double[] panel = numbers(8 * width);
    double[] adjoint = numbers(8 * width);
    assertSame((simd, y) -> simd.updateLanes(y, 24, 2, panel), i -> true);
    assertSame((simd, y) -> simd.rotateLanes(y, 0, 8, 48, 24, 32, 2, rotations, 3), i -> true);
    assertSame(
        (simd, y) ->
            y[0] =
                simd.addComplexPair(y, 8, width, panel, 0, 1.3, 0.1, 2 * width, -0.7, 0.9) ? 1 : 0,
        i -> true);
    assertSame((simd, y) -> simd.rotate(y, width, 4 * width, 0, rotations, 3), i -> true);
    assertSame(
        (simd, sums) -> simd.addSkewProducts(panel, adjoint, width, 6 * width, 2 * width, sums, 1),
        i -> i < 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8, 10, 16, 18, 46})
  void updates(int size) {
    for (int step = 0; step < size; step += 2) {
      int k = step;
      assertSame(
          (simd, a) -> simd.updateTrailing(a, 48, k, size), i -> i / 48 < i % 48 && i % 48 < size);
    }
    double[] packed = numbers(4 * Simd.STRIP * size);
    assertSame(
        (simd, a) -> simd.updateTile(a, 56, 40, packed, 4, packed, 2 * Simd.STRIP * size, 2 * size),
        i -> true);
  }
}
