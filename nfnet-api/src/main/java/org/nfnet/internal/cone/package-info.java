/**
 * The light cone: the part of a circuit that a local question depends on, as a small circuit of its
 * own.
 */
@NullMarked
package org.nfnet.internal.cone;

import org.jspecify.annotations.NullMarked;
