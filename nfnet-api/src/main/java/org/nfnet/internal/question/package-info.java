/**
 * One class for each question: it has the question planned, runs the route, and shapes the answer.
 */
@NullMarked
package org.nfnet.internal.question;

import org.jspecify.annotations.NullMarked;
