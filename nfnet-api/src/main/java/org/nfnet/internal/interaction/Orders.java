package org.nfnet.internal.interaction;

/**
 * The orders of one mean in the ZZ rotations. The first and the second are split by their latest
 * rotation.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Orders(double zeroth, double[] first, double[] second) {}
