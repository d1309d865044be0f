/** Outcomes and counts. */
@NullMarked
package org.nfnet.io.internal.outcome;

import org.jspecify.annotations.NullMarked;
