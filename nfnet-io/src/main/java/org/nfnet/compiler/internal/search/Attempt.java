package org.nfnet.compiler.internal.search;

import java.util.BitSet;
import java.util.List;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * One way to read a circuit as free fermions.
 *
 * @param axes for each output qubit, the gate that turns its field axis to Z
 * @param tolerance how far a run may be from a matchgate; all runs on one wire, a hundred times
 *     that
 * @param zeros the input qubits that have to be 0
 * @param unknownPhases the output qubits whose last phases were left out
 */
record Attempt(
    QubitCircuit circuit,
    List<Run> runs,
    List<Unitary> axes,
    double tolerance,
    BitSet zeros,
    BitSet unknownPhases,
    Interactions interactions) {}
