/** Finds NVIDIA's libraries and loads JCuda. Nothing here names a class of JCuda. */
@NullMarked
package org.nfnet.cuda.internal.host;

import org.jspecify.annotations.NullMarked;
