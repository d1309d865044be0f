package org.nfnet.internal.backend;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.internal.route.Prices;
import org.nfnet.kernel.Backend;

/**
 * The device that {@code auto} keeps beside the CPU. It is opened once the time that it would have
 * saved so far pays for opening it, so a program loses at most that time by waiting.
 */
final class Reserve {
  /** Below this a job is over before a GPU has been sent it. */
  private static final double LEAST_SECONDS = 0.01;

  /** Even asking a driver about its device takes about so long. */
  private static final double SECONDS_TO_ASK = 0.5;

  private static final Backend.Outlook NO_GAIN = new Backend.Outlook(0, 0);
  private static final Backend.Outlook UNKNOWN = new Backend.Outlook(Double.POSITIVE_INFINITY, 0);

  private final List<Backend> devices;
  private final Backends.Settings settings;

  /** What large work has taken the CPU so far. */
  private double seconds;

  private Backend.@Nullable Outlook outlook;
  private boolean wasTried;
  private OpenBackend.@Nullable Named opened;

  /** The most preferred device comes first. */
  Reserve(List<Backend> devices, Backends.Settings settings) {
    this.devices = devices;
    this.settings = settings;
  }

  /** The device, if it should take work that one core needs so many nanoseconds for. */
  synchronized Optional<OpenBackend.Named> forWork(double nanoseconds) {
    double own = nanoseconds / 1e9 / settings.threads();
    if (devices.isEmpty() || own <= LEAST_SECONDS) {
      return Optional.empty();
    }
    seconds += own;
    if (opened == null && seconds < SECONDS_TO_ASK) {
      return Optional.empty();
    }
    double shareSaved =
        1 - settings.threads() * Prices.FLOPS_PER_NANOSECOND * 1e9 / outlook().flopsPerSecond();
    return shareSaved > 0 && (opened != null || seconds * shareSaved > outlook().secondsToOpen())
        ? open()
        : Optional.empty();
  }

  private Backend.Outlook outlook() {
    if (outlook == null) {
      outlook = devices.stream().flatMap(this::outlookOf).findFirst().orElse(NO_GAIN);
    }
    return outlook;
  }

  private Stream<Backend.Outlook> outlookOf(Backend device) {
    try {
      return Stream.of(device.outlook(settings).orElse(UNKNOWN));
    } catch (BackendUnavailableException e) {
      return Stream.empty();
    }
  }

  /** The first device that opens, if any does. */
  synchronized Optional<OpenBackend.Named> open() {
    if (!wasTried && !devices.isEmpty()) {
      try {
        opened = Backends.first(devices, Backends.AUTO, settings);
      } catch (BackendUnavailableException e) {
        // The CPU does the work, and Simulator.backends() gives the reason.
      }
      wasTried = true;
    }
    return Optional.ofNullable(opened);
  }

  synchronized void close() {
    wasTried = true;
    if (opened != null) {
      opened.kernels().close();
    }
  }
}
