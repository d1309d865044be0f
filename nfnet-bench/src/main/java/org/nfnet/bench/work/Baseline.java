package org.nfnet.bench.work;

import static org.bytedeco.openblas.global.openblas.CblasColMajor;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas.cblas_dgemm;
import static org.nfnet.bench.work.Task.requireClose;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.nfnet.Pfaffian;
import org.nfnet.Simulator;
import org.nfnet.SkewMatrices;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;

/** What the workloads are measured against. */
public enum Baseline {
  G("G: one 2000×2000×2000 product in OpenBLAS"),
  CHOLESKY_2000(
      "LAPACK's Cholesky of 2000 rows, which has the flops of pfaffian-2000 and of one shot of"
          + " sample-1000"),
  LU_2000("LU on the matrix of pfaffian-2000"),
  LU_128("LU on the matrices of pfaffian-128"),
  LU_16("LU on the matrices of pfaffian-16"),
  SQUARING_1000("layer-1000's exponential alone, by a plain Taylor series and squaring"),
  TEXTBOOK_100("dense-100 by the textbook route"),
  ENGINE_100("dense-100 by the engine");

  /** The flops of the unit G. */
  public static final double UNIT_FLOPS = 1.6e10;

  private static final int UNIT_SIZE = 2000;

  private final String description;

  Baseline(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  public Task<?> task(Simulator simulator) {
    return switch (this) {
      case G -> product();
      case CHOLESKY_2000 -> cholesky();
      case LU_2000 -> lu(simulator, 1, 2000);
      case LU_128 -> lu(simulator, 512, 128);
      case LU_16 -> lu(simulator, 65_536, 16);
      case SQUARING_1000 -> squaring(simulator);
      case TEXTBOOK_100 -> textbook(simulator);
      case ENGINE_100 -> Tasks.returnProbability(simulator, Circuits.dense(100));
    };
  }

  private static Task<Double> product() {
    int n = UNIT_SIZE;
    double[] entries = Circuits.random().doubles((long) n * n).toArray();
    DoublePointer a = new DoublePointer(entries);
    DoublePointer b = new DoublePointer(entries);
    DoublePointer c = new DoublePointer(entries);
    return new Task<>(
        () -> {
          cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a, n, b, n, 0, c, n);
          return c.get(0);
        },
        corner ->
            requireClose(
                corner,
                IntStream.range(0, n).mapToDouble(k -> entries[k * n] * entries[k]).sum(),
                1e-9));
  }

  /** The matrix min(i, j) + 1 has the factor with ones on and below its diagonal. */
  private static Task<Double> cholesky() {
    int n = UNIT_SIZE;
    double[] entries =
        IntStream.range(0, n * n).mapToDouble(i -> Math.min(i / n, i % n) + 1).toArray();
    DoublePointer work = new DoublePointer((long) n * n);
    return new Task<>(
        () -> {
          LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, work.put(entries), n);
          return work.get((long) n * n - 1);
        },
        last -> requireClose(last, 1, 1e-9));
  }

  /** ln √|det| of each matrix: the route that takes twice the flops and loses the sign. */
  private static Task<double[]> lu(Simulator simulator, int count, int size) {
    double[][][] matrices = Circuits.skewMatrices(count, size);
    List<double[]> flat = Arrays.stream(matrices).map(Dense::flatten).toList();
    DoublePointer work = new DoublePointer((long) size * size);
    DoubleBuffer factors = work.asBuffer();
    IntPointer pivots = new IntPointer(size);
    return new Task<>(
        () ->
            flat.stream()
                .mapToDouble(
                    matrix -> {
                      factors.put(0, matrix);
                      LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, size, size, work, size, pivots);
                      double log = 0;
                      for (int i = 0; i < size; i++) {
                        log += Math.log(Math.abs(factors.get(i * size + i)));
                      }
                      return log / 2;
                    })
                .toArray(),
        logs -> {
          List<Pfaffian> pfaffians = simulator.pfaffians(SkewMatrices.of(matrices));
          IntStream.range(0, count)
              .forEach(i -> requireClose(logs[i], pfaffians.get(i).logMagnitude(), 1e-8));
        });
  }

  private static Task<double[]> squaring(Simulator simulator) {
    Circuit circuit = Circuits.layer(1000);
    return new Task<>(
        () -> Dense.exp(Reference.generator(circuit.operations().get(0).terms(), 1, 2000)),
        q -> {
          double[] row = simulator.tMatrix(circuit, 0)[0];
          IntStream.range(0, row.length).forEach(i -> requireClose(q[i], 2 * row[i], 1e-9));
        });
  }

  private static Task<Double> textbook(Simulator simulator) {
    Circuit circuit = Circuits.dense(100);
    Input input = Circuits.alternating(circuit);
    return new Task<>(
        () -> TextbookRoute.logProbability(circuit, Circuits.same(input)),
        log ->
            requireClose(
                log, simulator.run(circuit, input).logProbability(Circuits.same(input)), 1e-7));
  }
}
