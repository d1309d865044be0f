package org.nfnet.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zheev;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/**
 * A Hermitian 2^n × 2^n matrix as its columns: a density matrix, or a Hamiltonian to diagonalise.
 */
public record Operator(List<StateVector> columns) {
  public record Level(double value, StateVector vector) {}

  public static Operator of(int qubits, UnaryOperator<StateVector> action) {
    return new Operator(
        Draw.allOutcomes(qubits).stream()
            .map(bits -> action.apply(StateVector.of(Input.parse(bits.toString()))))
            .toList());
  }

  public static Operator pure(StateVector state) {
    return of(
        state.qubits(), basis -> state.times(state.overlap(basis)[0], state.overlap(basis)[1]));
  }

  /** K ρ K†. */
  public Operator after(UnaryOperator<StateVector> k) {
    List<double[]> half = columns.stream().map(k).map(StateVector::parts).toList();
    return new Operator(
        IntStream.range(0, half.size())
            .mapToObj(
                row ->
                    k.apply(
                        StateVector.of(
                            half.stream()
                                .flatMapToDouble(
                                    column ->
                                        DoubleStream.of(column[2 * row], -column[2 * row + 1]))
                                .toArray())))
            .toList());
  }

  public Operator times(double factor) {
    return new Operator(columns.stream().map(column -> column.times(factor, 0)).toList());
  }

  public Operator plus(Operator other) {
    return new Operator(
        IntStream.range(0, columns.size())
            .mapToObj(i -> columns.get(i).plus(1, 0, other.columns.get(i)))
            .toList());
  }

  public double[] diagonal() {
    return IntStream.range(0, columns.size())
        .mapToDouble(i -> columns.get(i).parts()[2 * i])
        .toArray();
  }

  public double expectation(Observable sum) {
    return Arrays.stream(
            new Operator(columns.stream().map(column -> column.times(sum)).toList()).diagonal())
        .sum();
  }

  /** The eigenvalues, rising, with their vectors. */
  public List<Level> levels() {
    int size = columns.size();
    double[] entries =
        columns.stream().flatMapToDouble(column -> Arrays.stream(column.parts())).toArray();
    double[] values = new double[size];
    assertThat(LAPACKE_zheev(LAPACK_COL_MAJOR, (byte) 'V', (byte) 'U', size, entries, size, values))
        .isZero();
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                new Level(
                    values[i],
                    StateVector.of(Arrays.copyOfRange(entries, 2 * i * size, 2 * (i + 1) * size))))
        .toList();
  }

  /** The Rényi entropy of the qubits from one to another. */
  public double entropy(double order, int first, int last) {
    int size = 1 << (last - first + 1);
    int shift = columns.get(0).qubits() - 1 - last;
    double[][] reduced = new double[size][2 * size];
    for (int column = 0; column < columns.size(); column++) {
      double[] parts = columns.get(column).parts();
      for (int part = 0; part < 2 * size; part++) {
        reduced[(column >> shift) % size][part] +=
            parts[2 * ((column & ~((size - 1) << shift)) + ((part / 2) << shift)) + part % 2];
      }
    }
    DoubleStream p =
        new Operator(Arrays.stream(reduced).map(StateVector::of).toList())
            .levels().stream().mapToDouble(Level::value).filter(value -> value > 1e-15);
    return order == 1
        ? p.map(x -> -x * Math.log(x)).sum()
        : Math.log(p.map(x -> Math.pow(x, order)).sum()) / (1 - order);
  }
}
