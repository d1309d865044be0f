/** The routes through whole columns of R: for deep circuits and evolutions. */
@NullMarked
package org.nfnet.internal.dense;

import org.jspecify.annotations.NullMarked;
