/**
 * Holds a finished import against its source. It shares no decision with the search: it takes the
 * search's {@link org.nfnet.io.internal.check.Claim}s as hints, and believes none of them.
 */
@NullMarked
package org.nfnet.io.internal.check;

import org.jspecify.annotations.NullMarked;
