/**
 * What every route takes and gives.
 *
 * <p>A <em>route</em> is one method of simulation, with a name that users see. Asked a question, it
 * makes an <em>offer</em>, which is some <em>work</em> with a price, or it throws {@code Declined}
 * with its reason. Making an offer computes no answer, and one work serves all of a job's vectors.
 */
@NullMarked
package org.nfnet.internal.route;

import org.jspecify.annotations.NullMarked;
