/** What the engine and the file formats both read off a circuit. */
@NullMarked
package org.nfnet.circuit.internal;

import org.jspecify.annotations.NullMarked;
