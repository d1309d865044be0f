/** What the engine and our own back ends share about the kernels' data. */
@NullMarked
package org.nfnet.kernel.internal;

import org.jspecify.annotations.NullMarked;
