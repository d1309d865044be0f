/**
 * The one list of steps that every public circuit holds. The engine, the compiler and the file
 * formats all read and write that.
 */
@NullMarked
package org.nfnet.circuit.internal;

import org.jspecify.annotations.NullMarked;
