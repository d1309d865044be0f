/**
 * Holds a finished import against its source. It shares no decision with the search: it takes the
 * search's {@link org.nfnet.compiler.internal.check.Claim}s as hints, and believes none of them.
 *
 * <p>A <em>line</em> is one mode, as the checker follows it from qubit to qubit.
 */
@NullMarked
package org.nfnet.compiler.internal.check;

import org.jspecify.annotations.NullMarked;
