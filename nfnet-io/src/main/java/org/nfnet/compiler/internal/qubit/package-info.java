/** Circuits of qubit gates, as a file or a program gives them, before any free fermion is found. */
@NullMarked
package org.nfnet.compiler.internal.qubit;

import org.jspecify.annotations.NullMarked;
