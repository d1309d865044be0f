/** The routes along the chain, on a window of live modes: for shallow circuits. */
@NullMarked
package org.nfnet.internal.window;

import org.jspecify.annotations.NullMarked;
