/** How qubits map to Majoranas at the start and at the end of a circuit. */
@NullMarked
package org.nfnet.internal.readout;

import org.jspecify.annotations.NullMarked;
