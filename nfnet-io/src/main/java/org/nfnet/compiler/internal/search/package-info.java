/**
 * Qubit gates to free-fermion gates, judged by their matrices and never by their names.
 *
 * <p>A <em>run</em> is a stretch of gates on one pair of qubits. A <em>wire</em> follows a qubit
 * through its swaps and becomes a mode, whose Z is the wire's <em>axis</em>. A <em>reading</em> is
 * one circuit on modes that does what the qubit gates do; one with <em>shortcuts</em> holds only
 * for some inputs or questions. A <em>slope</em> is a gate's generator for one variable, and a
 * <em>probe</em> is a step with zero parameters that is there only for their derivatives.
 */
@NullMarked
package org.nfnet.compiler.internal.search;

import org.jspecify.annotations.NullMarked;
