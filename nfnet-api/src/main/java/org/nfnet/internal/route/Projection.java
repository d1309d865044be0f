package org.nfnet.internal.route;

import org.nfnet.internal.readout.Measurement;
import org.nfnet.measure.Input;

/**
 * One probability, in terms of modes.
 *
 * @param row where the value goes in the results
 * @param input the state that the operations start from
 * @param measurement a Gaussian one, by rising mode
 * @param bits what its pairs give
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Projection(int row, Input input, Measurement measurement, byte[] bits) {}
