package org.nfnet.internal.plan;

import java.util.OptionalDouble;

/**
 * What one route said.
 *
 * @param seconds its forecast, if it made an offer
 * @param reason why it made none, or else empty
 */
public record Bid(String route, OptionalDouble seconds, String reason) {}
