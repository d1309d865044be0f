/** Qubit gates to free-fermion gates, judged by their matrices and never by their names. */
@NullMarked
package org.nfnet.compiler.internal.search;

import org.jspecify.annotations.NullMarked;
