package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Pfaffian;
import org.nfnet.SkewMatrices;
import org.nfnet.tests.oracle.Textbook;

class PfaffianTest extends Contract {
  private static Pfaffian of(double[][] matrix) {
    return simulator.pfaffians(SkewMatrices.of(matrix)).get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8, 10})
  void aBatchMatchesTheDefinition(int size) {
    double[][][] batch =
        Stream.generate(() -> draw.skew(size)).limit(37).toArray(double[][][]::new);
    List<Integer> rows = IntStream.range(0, size).boxed().toList();
    assertClose(
        simulator.pfaffians(SkewMatrices.of(batch)).stream().mapToDouble(Pfaffian::value).toArray(),
        Arrays.stream(batch)
            .mapToDouble(a -> Textbook.pfaffian(a, new double[size][size], rows)[0])
            .toArray(),
        1e-12);
  }

  /** Pf(B J Bᵀ) = det B, and a triangular B shows its determinant; a swap changes the sign. */
  @ParameterizedTest
  @ValueSource(
      ints = {
        14, 16, 18, 30, 32, 34, 46, 48, 50, 62, 64, 66, 78, 80, 82, 96, 98, 126, 128, 130, 160, 162,
        254, 256, 258, 288, 290, 322, 382, 384, 386, 514, 646
      })
  void signAndSizeAreRightAroundEveryBlockBoundary(int size) {
    double[][] b = Textbook.identity(size);
    double[][] j = new double[size][size];
    int sign = 1;
    double log = 0;
    for (int i = 0; i < size; i++) {
      System.arraycopy(draw.random.doubles(i, -3.0 / size, 3.0 / size).toArray(), 0, b[i], 0, i);
      b[i][i] = draw.random.nextDouble(0.5, 2) * (draw.random.nextBoolean() ? 1 : -1);
      j[i][i ^ 1] = i % 2 == 0 ? 1 : -1;
      sign *= b[i][i] > 0 ? 1 : -1;
      log += Math.log(Math.abs(b[i][i]));
    }
    for (int i = 1; i < size; i++) {
      Collections.swap(Arrays.asList(b), i, draw.random.nextInt(i));
      sign = -sign;
    }
    double[][] known = Textbook.times(Textbook.times(b, j), Textbook.transpose(b));
    double[][] dense = draw.skew(size);
    List<Pfaffian> results = simulator.pfaffians(SkewMatrices.of(dense, known, dense));
    assertThat(results.get(1).sign()).isEqualTo(sign);
    assertThat(results.get(1).logMagnitude()).isCloseTo(log, within(1e-10));
    assertThat(2 * results.get(0).logMagnitude())
        .isCloseTo(Textbook.logDeterminant(dense), within(1e-9));
    assertThat(results.get(2)).isEqualTo(results.get(0));

    Collections.swap(Arrays.asList(dense), 1, size - 2);
    double[][] swapped = Textbook.transpose(dense);
    Collections.swap(Arrays.asList(swapped), 1, size - 2);
    assertThat(of(Textbook.transpose(swapped)).sign()).isEqualTo(-results.get(0).sign());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 40, 150})
  void aRowOfZerosGivesExactlyZero(int size) {
    double[][] a = draw.skew(size);
    for (int i = 0; i < size; i++) {
      a[size / 2][i] = 0;
      a[i][size / 2] = 0;
    }
    assertThat(of(a)).isEqualTo(new Pfaffian(0, Double.NEGATIVE_INFINITY));
  }

  @Test
  void emptyIsOneAndOddIsZero() {
    assertThat(of(new double[0][0]).value()).isEqualTo(1);
    assertThat(of(draw.skew(5)).value()).isZero();
    assertThat(simulator.pfaffians(SkewMatrices.of())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e308})
  void extremeScalesStayInRange(double scale) {
    double[][] a = draw.skew(20);
    Pfaffian scaled =
        of(
            Arrays.stream(a)
                .map(row -> Arrays.stream(row).map(x -> x * scale).toArray())
                .toArray(double[][]::new));
    assertThat(scaled.logMagnitude())
        .isCloseTo(Textbook.logDeterminant(a) / 2 + 10 * Math.log(scale), within(1e-9));
  }

  /** Small matrices by the thousand, and one of megabytes, reach a device in several pieces. */
  @ParameterizedTest
  @CsvSource({"4500, 16", "1, 1030"})
  void piecesOfABatchJoinUp(int count, int size) {
    double[][][] batch =
        Stream.generate(() -> draw.skew(size)).limit(count).toArray(double[][][]::new);
    assertClose(
        simulator.pfaffians(SkewMatrices.of(batch)).stream()
            .mapToDouble(one -> 2 * one.logMagnitude())
            .toArray(),
        Arrays.stream(batch).mapToDouble(Textbook::logDeterminant).toArray(),
        1e-8);
  }
}
