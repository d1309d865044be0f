package org.nfnet;

import org.nfnet.measure.ComplexMatrix;

/**
 * The wavefunctions of the modes: bₖ = Σⱼ u[k,j] aⱼ + v[k,j] aⱼ†, and H = E₀ + Σ εₖ bₖ†bₖ.
 *
 * @param u the particle parts, with a row for each mode
 * @param v the hole parts
 */
public record Bogoliubov(ComplexMatrix u, ComplexMatrix v) {}
