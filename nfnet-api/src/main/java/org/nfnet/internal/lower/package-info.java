/**
 * Lowering: a circuit, its frame and its input become plain steps on modes, the state that those
 * start from, and a readout. Nothing after this knows a frame.
 */
@NullMarked
package org.nfnet.internal.lower;

import org.jspecify.annotations.NullMarked;
