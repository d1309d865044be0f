/** Steps on a state vector, in blocks that fit the cache. */
@NullMarked
package org.nfnet.cpu.internal.vector;

import org.jspecify.annotations.NullMarked;
