package org.nfnet.internal.plan;

import java.util.List;
import org.nfnet.internal.route.Topic;

/** Ends a call that asked only for its plan. */
public final class DryRun extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Bid> bids;
  private final Topic topic;

  DryRun(Topic topic, List<Bid> bids) {
    super(null, null, false, false);
    this.topic = topic;
    this.bids = bids;
  }

  public Topic topic() {
    return topic;
  }

  /** The one that was taken comes first. */
  public List<Bid> bids() {
    return bids;
  }
}
