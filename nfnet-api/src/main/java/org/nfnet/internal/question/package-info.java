/**
 * One class for each question: it has the question planned, runs the work, and shapes the answer.
 * Each answers for all the vectors of its job.
 */
@NullMarked
package org.nfnet.internal.question;

import org.jspecify.annotations.NullMarked;
