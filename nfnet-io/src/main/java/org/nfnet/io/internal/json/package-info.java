/** The circuit file, and counts in JSON. */
@NullMarked
package org.nfnet.io.internal.json;

import org.jspecify.annotations.NullMarked;
