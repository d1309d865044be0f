/**
 * The routes for circuits that are almost free: {@code branches}, which is exact, and {@code
 * second-order}.
 *
 * <p>An interaction exp(-it nᵢnⱼ) is split into a phase, a field on each mode, and the <em>ZZ
 * rotation</em> cos θ - i sin θ ZᵢZⱼ with θ = t/4. A <em>branch</em> picks one of the two terms of
 * each rotation. ZᵢZⱼ is a product of four Majoranas; written in the Majoranas of another time,
 * each is a linear <em>form</em>, or row of numbers. By Wick's theorem a branch is worth one
 * Pfaffian of the forms' two-point values. A <em>chain</em> is a set of modes that no free gate
 * joins to others, as the modes of one spin are.
 *
 * <p>A row over the Majoranas of some modes ends in the two of the border, which the package {@code
 * schedule} defines.
 */
@NullMarked
package org.nfnet.internal.interaction;

import org.jspecify.annotations.NullMarked;
