package org.nfnet.internal.spectral;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Route;
import org.nfnet.internal.route.Topic;

/** A route to Γ at many times. */
public interface QuenchRoute extends Route {
  /**
   * Some blocks of Γ⁺ at some times, in one sector.
   *
   * @param names for each block, what a message calls the question that it serves
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Request(
      Dynamics dynamics,
      Sector sector,
      double[] times,
      List<int[]> blocks,
      IntFunction<String> names) {}

  /** Gives the reader Γ⁺ at each time, with that time's number. */
  interface Instants {
    void run(Job job, ObjIntConsumer<Instant> reader);
  }

  /** The state's circuit is the identity. */
  Priced<Instants> offer(Prepared state, Request request);

  @Override
  default boolean isFirstChoice(Lowered circuit, Topic topic) {
    return true;
  }
}
