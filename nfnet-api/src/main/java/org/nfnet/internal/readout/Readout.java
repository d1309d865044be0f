package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;

/** How a circuit's qubits map to its Majoranas. No other class of the engine reads the frame. */
public final class Readout {
  private final Circuit circuit;
  private final Frame frame;

  public Readout(Circuit circuit) {
    this.circuit = circuit;
    this.frame = circuit.frame();
  }

  /** The state that the circuit's operations start from. */
  public Input prepare(Input input) {
    return frame.prepare(input);
  }

  /** The mode that each of the qubits reads. */
  public int[] modes(int[] qubits) {
    return isPlain() ? qubits : Arrays.stream(qubits).map(frame::mode).toArray();
  }

  /** The measurement of these qubits, in this order. */
  public Measurement measurement(int[] qubits) {
    return frame.readsXBasis()
        ? new BondMeasurement(modes(qubits))
        : new ModeMeasurement(modes(qubits));
  }

  /** The qubits that an outcome measures, by rising mode. */
  public int[] measuredQubits(Outcome outcome) {
    int[] qubits = outcome.measuredQubits();
    return isPlain()
        ? qubits
        : Arrays.stream(qubits)
            .mapToLong(qubit -> (long) frame.mode(qubit) << Integer.SIZE | qubit)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  /** A Pauli string on the qubits, as Majoranas. */
  public MajoranaProduct product(PauliString string) {
    NavigableMap<Integer, Character> letters = new TreeMap<>();
    int[] qubits = string.qubits();
    int sign = 1;
    for (int i = 0; i < qubits.length; i++) {
      char letter = string.letters().charAt(i);
      if (frame.readsXBasis()) { // H X H = Z, H Y H = -Y, H Z H = X
        sign *= letter == 'Y' ? -1 : 1;
        letter = "ZYX".charAt(letter - 'X');
      }
      letters.put(frame.mode(qubits[i]), letter);
    }
    return MajoranaProduct.of(sign, letters);
  }

  /** The laws that the measured bits obey, if a prepared input is a basis state of the readout. */
  public Optional<Conservation> conservation(Input prepared) {
    return prepared.isBasisState() && !frame.readsXBasis()
        ? Optional.of(new Conservation(circuit, prepared))
        : Optional.empty();
  }

  /** Whether qubit j is mode j throughout, so that amplitudes have a phase. */
  public boolean isPlain() {
    return frame.equals(Frame.PLAIN);
  }

  /** Whether both circuits end in the same qubit gates. */
  public boolean endsLike(Readout other) {
    return frame.readsXBasis() == other.frame.readsXBasis()
        && IntStream.range(0, circuit.qubits())
            .allMatch(qubit -> frame.mode(qubit) == other.frame.mode(qubit));
  }

  /** Advice on the inputs that give the operations a basis state. */
  public String basisAdvice() {
    return frame.readsXBasis()
        ? "This circuit runs in the Hadamard frame: start it from + and -."
        : "Use an input that gives them only 0 and 1.";
  }
}
