package org.nfnet;

/**
 * The number exp(logMagnitude + i · phase), in a form that cannot underflow or overflow.
 *
 * @param phase in radians, from -π to π; 0 for the number 0
 * @param logMagnitude the natural logarithm of the absolute value; -∞ for 0
 */
public record ComplexPfaffian(double phase, double logMagnitude) {}
