/**
 * A state vector of the live modes. Each step costs 2^w for a width w, however many interactions
 * there are.
 *
 * <p>The vector holds only the bit strings that the steps so far can have reached. Those are an
 * affine space over the bits: each mode's bit is a parity of the index ({@link
 * org.nfnet.internal.vector.Basis}). A gate that leads out of that space doubles the vector, and a
 * measurement halves it. So known bits and the parity of each chain cost nothing, and a shallow
 * chain of any length stays narrow if each mode is measured right after its last step ({@link
 * org.nfnet.internal.vector.Itinerary}).
 *
 * <p>A {@link org.nfnet.internal.vector.Run} applies the steps to a {@link
 * org.nfnet.internal.vector.Register}. For a gradient it leaves a tape, which is walked back with
 * the state ψ and the adjoint λ for which dL = Re⟨λ|dψ⟩.
 */
@NullMarked
package org.nfnet.internal.vector;

import org.jspecify.annotations.NullMarked;
