/**
 * The route {@code band}, for sparse Hamiltonians and for open systems. It steps the equation of Γ
 * through time by its Taylor series. Correlations spread at a finite speed, so only a <em>band</em>
 * of diagonals of Γ is held, and its <em>width</em> is their number.
 */
@NullMarked
package org.nfnet.internal.band;

import org.jspecify.annotations.NullMarked;
