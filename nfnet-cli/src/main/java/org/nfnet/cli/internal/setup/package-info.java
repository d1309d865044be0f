/** The commands that ask no question: making or converting a circuit, and listing the back ends. */
@NullMarked
package org.nfnet.cli.internal.setup;

import org.jspecify.annotations.NullMarked;
