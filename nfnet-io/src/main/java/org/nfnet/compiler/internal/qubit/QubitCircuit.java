package org.nfnet.compiler.internal.qubit;

import java.util.BitSet;
import java.util.List;
import org.nfnet.circuit.internal.Step;

/**
 * Steps on qubits, in order.
 *
 * @param resets the qubits that are reset before the steps
 * @param zeros the input qubits that the file says have to be 0
 * @param unknownPhases the qubits whose last diagonal gates the file says it lacks
 * @param readings the measurements that nothing follows
 * @param variables the names of what the gates' slopes belong to
 */
public record QubitCircuit(
    int qubits,
    int bits,
    BitSet resets,
    BitSet zeros,
    BitSet unknownPhases,
    List<QubitStep> steps,
    List<QubitStep.Measure> readings,
    List<String> variables) {
  /** The readings that have a bit, as steps. */
  public List<Step> finalReads() {
    return readings.stream()
        .filter(reading -> reading.bit() != QubitStep.NO_BIT)
        .<Step>map(reading -> new Step.Read(reading.qubit(), reading.bit()))
        .toList();
  }
}
