package org.nfnet.internal.plan;

import java.util.List;
import org.nfnet.internal.band.BandRoute;
import org.nfnet.internal.gaussian.GaussianRoute;
import org.nfnet.internal.interaction.BranchRoute;
import org.nfnet.internal.interaction.SecondOrderRoute;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.spectral.ModesRoute;
import org.nfnet.internal.spectral.QuenchRoute;
import org.nfnet.internal.trajectory.AveragedRoute;
import org.nfnet.internal.trajectory.TrajectoryRoute;
import org.nfnet.internal.vector.VectorRoute;

/** Every route. Those that plan quickly come first, so that the others can give up early. */
public final class Routes {
  public static final List<CircuitRoute> CIRCUITS =
      List.of(
          new GaussianRoute(),
          new AveragedRoute(),
          new RecordsRoute(),
          new VectorRoute(),
          new BranchRoute(),
          new TrajectoryRoute(),
          new SecondOrderRoute());

  public static final List<QuenchRoute> QUENCHES = List.of(new ModesRoute(), new BandRoute());

  private Routes() {}
}
