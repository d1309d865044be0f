/**
 * The inner forms of a frame and of a gate, which the public types, the engine and the back ends
 * share.
 */
@NullMarked
package org.nfnet.form.internal;

import org.jspecify.annotations.NullMarked;
