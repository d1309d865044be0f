/**
 * The routes for free-fermion circuits with measurements and noise. {@code trajectories} draws each
 * random step, so that every run, or <em>trajectory</em>, stays Gaussian. {@code averaged} carries
 * the mean Γ over all trajectories.
 *
 * <p>Both write the steps onto a <em>tape</em>: kernel steps in order of time, each linked to those
 * that it waits for. The tape is then ordered for a narrow window. An X or a Y on a qubit also puts
 * a Z on every mode above it; a mode <em>owes</em> that Z until a gate has to know about it. The
 * package {@code schedule} defines border, carrier and tilt.
 */
@NullMarked
package org.nfnet.internal.trajectory;

import org.jspecify.annotations.NullMarked;
