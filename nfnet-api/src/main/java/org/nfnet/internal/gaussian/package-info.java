/**
 * The route {@code gaussian}, for unitary circuits of free-fermion gates. Its planners choose among
 * the dense forms and those on a window, which all give the same answers.
 */
@NullMarked
package org.nfnet.internal.gaussian;

import org.jspecify.annotations.NullMarked;
