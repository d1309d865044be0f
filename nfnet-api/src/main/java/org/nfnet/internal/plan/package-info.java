/**
 * The planner: it asks the routes for offers, takes the cheapest, and is the one place that
 * refuses.
 */
@NullMarked
package org.nfnet.internal.plan;

import org.jspecify.annotations.NullMarked;
