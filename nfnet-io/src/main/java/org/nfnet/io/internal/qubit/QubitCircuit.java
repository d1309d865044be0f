package org.nfnet.io.internal.qubit;

import java.util.BitSet;
import java.util.List;

/**
 * Steps on qubits, in order.
 *
 * @param resets the qubits that are reset before the steps
 * @param readings the measurements that nothing follows
 * @param variables the names of what the gates' slopes belong to
 */
public record QubitCircuit(
    int qubits,
    int bits,
    BitSet resets,
    List<Step> steps,
    List<Step.Measure> readings,
    List<String> variables) {}
