/**
 * Circuits that are almost free. A kick is cos θ - i sin θ ZᵢZⱼ, and a branch picks one of the two
 * terms for each kick. By Wick's theorem a branch is worth one Pfaffian.
 */
@NullMarked
package org.nfnet.internal.interaction;

import org.jspecify.annotations.NullMarked;
