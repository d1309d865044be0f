package org.nfnet.compiler.internal.qubit;

import java.util.BitSet;
import java.util.List;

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
    List<Step> steps,
    List<Step.Measure> readings,
    List<String> variables) {}
