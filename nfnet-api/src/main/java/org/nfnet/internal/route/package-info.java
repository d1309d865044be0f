/** What every route takes and gives. */
@NullMarked
package org.nfnet.internal.route;

import org.jspecify.annotations.NullMarked;
