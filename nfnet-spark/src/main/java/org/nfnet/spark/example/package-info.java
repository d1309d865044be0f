/** A program for spark-submit, to run or to copy. */
@NullMarked
package org.nfnet.spark.example;

import org.jspecify.annotations.NullMarked;
