/** Orders a circuit's gates so that few modes are live at once. */
@NullMarked
package org.nfnet.internal.schedule;

import org.jspecify.annotations.NullMarked;
