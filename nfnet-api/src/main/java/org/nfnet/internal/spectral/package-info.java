/** Quadratic Hamiltonians: their modes, their states, and evolution for many times at once. */
@NullMarked
package org.nfnet.internal.spectral;

import org.jspecify.annotations.NullMarked;
