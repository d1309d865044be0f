/** The kernels that run a circuit along its chain: the pair form, and Γ of the live modes. */
@NullMarked
package org.nfnet.cpu.internal.window;

import org.jspecify.annotations.NullMarked;
