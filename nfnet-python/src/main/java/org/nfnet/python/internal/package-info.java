/** Turns flat arrays into the engine's objects and back, so that Python needs no loop. */
@NullMarked
package org.nfnet.python.internal;

import org.jspecify.annotations.NullMarked;
