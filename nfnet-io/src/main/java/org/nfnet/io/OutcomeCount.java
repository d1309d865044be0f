package org.nfnet.io;

import java.util.OptionalLong;
import org.nfnet.measure.Outcome;

/**
 * An outcome from a file.
 *
 * @param outcome the bits of all qubits
 * @param count how many shots gave it, if the file says
 */
public record OutcomeCount(Outcome outcome, OptionalLong count) {}
