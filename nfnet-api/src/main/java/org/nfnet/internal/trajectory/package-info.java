/** Circuits with measurements and noise, as programs for the trajectory kernel. */
@NullMarked
package org.nfnet.internal.trajectory;

import org.jspecify.annotations.NullMarked;
