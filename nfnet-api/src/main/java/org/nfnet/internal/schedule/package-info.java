/**
 * Orders a circuit's gates so that few modes are live at once. The live modes are the
 * <em>window</em>.
 *
 * <p>A product state that mixes even and odd parity is Gaussian only with one more mode, the
 * <em>border</em>. The state is made from its nearest bit string by one gate for each qubit that is
 * neither 0 nor 1, its <em>tilt</em>. That gate couples the qubit to one of the border's two
 * Majoranas, its <em>carrier</em>, which visits the qubits in the order of the chain.
 */
@NullMarked
package org.nfnet.internal.schedule;

import org.jspecify.annotations.NullMarked;
