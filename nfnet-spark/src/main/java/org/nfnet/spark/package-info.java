/** Sweeps and trajectories on a Spark cluster. */
@NullMarked
package org.nfnet.spark;

import org.jspecify.annotations.NullMarked;
