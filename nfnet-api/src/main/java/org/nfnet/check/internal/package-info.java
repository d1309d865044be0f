/** Argument checks, limits and memory: what every module shares, below the engine. */
@NullMarked
package org.nfnet.check.internal;

import org.jspecify.annotations.NullMarked;
