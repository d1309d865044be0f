package org.nfnet.compiler.internal.search;

import java.util.List;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * One way to read a circuit as free fermions.
 *
 * @param axes for each output qubit, the gate that turns its field axis to Z
 * @param tolerance how far a run may be from a matchgate; all runs on one wire, a hundred times
 *     that
 * @param takesQubitGates whether an error may be a gate that is not free-fermion
 */
record Attempt(
    QubitCircuit circuit,
    Stage.Reduced reduced,
    List<Unitary> axes,
    double tolerance,
    Interactions interactions,
    Order order,
    boolean takesQubitGates) {}
