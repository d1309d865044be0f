/**
 * Steps Γ through time on the band that it keeps to, for sparse Hamiltonians and for open systems.
 */
@NullMarked
package org.nfnet.internal.band;

import org.jspecify.annotations.NullMarked;
