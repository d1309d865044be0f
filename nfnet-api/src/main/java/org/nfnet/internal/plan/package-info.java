/** Plain functions from a circuit and a question to the cheapest route. */
@NullMarked
package org.nfnet.internal.plan;

import org.jspecify.annotations.NullMarked;
