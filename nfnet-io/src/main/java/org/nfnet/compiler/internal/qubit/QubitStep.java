package org.nfnet.compiler.internal.qubit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.internal.Rate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.measure.PauliString;

/** One step of a circuit on qubits. */
public sealed interface QubitStep {
  /** The bit of a measurement whose result is not kept. */
  int NO_BIT = Step.NONE;

  Origin origin();

  /** The qubits that it acts on, perhaps with repeats. */
  IntStream qubits();

  /**
   * A matrix on one qubit or two.
   *
   * @param second the same as {@code first} for a one-qubit gate
   * @param slopes for each variable θ that it depends on, the G with ∂U/∂θ = -iGU
   */
  record Matrix(Unitary matrix, int first, int second, Map<Integer, Unitary> slopes, Origin origin)
      implements QubitStep {
    /** A one-qubit gate with no slopes. */
    public static Matrix fixed(Unitary matrix, int qubit, Origin origin) {
      return new Matrix(matrix, qubit, qubit, Map.of(), origin);
    }

    public boolean isOneQubit() {
      return first == second;
    }

    @Override
    public IntStream qubits() {
      return IntStream.of(first, second);
    }

    /**
     * An operator of this gate's, on a pair of qubits that includes its own, with the named one
     * first.
     */
    public Unitary widen(Unitary operator, int leading) {
      if (isOneQubit()) {
        return first == leading ? operator.tensor(Unitary.I) : Unitary.I.tensor(operator);
      }
      return first == leading ? operator : operator.swapped();
    }

    public Unitary on(int leading) {
      return widen(matrix, leading);
    }
  }

  /** exp(-i Σ weight · string) for terms that do not all commute; no string is the identity. */
  record Evolution(Map<PauliString, Value> terms, Origin origin) implements QubitStep {
    @Override
    public IntStream qubits() {
      return terms.keySet().stream().flatMapToInt(string -> Arrays.stream(string.qubits()));
    }
  }

  record Measure(int qubit, int bit, Origin origin) implements QubitStep {
    @Override
    public IntStream qubits() {
      return IntStream.of(qubit);
    }
  }

  record Reset(int qubit, Origin origin) implements QubitStep {
    @Override
    public IntStream qubits() {
      return IntStream.of(qubit);
    }
  }

  record Noise(Channel channel, int qubit, Rate rate, Origin origin) implements QubitStep {
    /** Its Paulis, which share the rate. */
    public List<Unitary> paulis() {
      return channel.paulis().chars().mapToObj(letter -> Unitary.PAULIS.get(letter - 'X')).toList();
    }

    /** An operator on its qubit, on a pair of qubits with the named one first. */
    public Unitary widen(Unitary operator, int leading) {
      return qubit == leading ? operator.tensor(Unitary.I) : Unitary.I.tensor(operator);
    }

    @Override
    public IntStream qubits() {
      return IntStream.of(qubit);
    }
  }

  /** Steps that act where each of some bits has its value. */
  record Block(Map<Integer, Boolean> condition, List<QubitStep> steps, Origin origin)
      implements QubitStep {
    @Override
    public IntStream qubits() {
      return steps.stream().flatMapToInt(QubitStep::qubits);
    }
  }
}
