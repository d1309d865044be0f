package org.nfnet.internal.backend;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.kernel.Backend;
import org.nfnet.kernel.Kernels;

/** Finds the back ends on the class path and opens the one asked for. */
public final class Backends {
  /** The name that asks for the best back end that works. */
  public static final String AUTO = "auto";

  /** The user's wishes, as back ends read them. */
  public record Settings(int threads, int device) implements Backend.Options {}

  private Backends() {}

  /** Every provider, the most preferred first. */
  public static List<Backend> installed() {
    Map<String, Backend> byName = new TreeMap<>();
    Consumer<Backend> add = backend -> byName.putIfAbsent(backend.name(), backend);
    ServiceLoader.load(Backend.class, Backend.class.getClassLoader()).forEach(add);
    try {
      ServiceLoader.load(Backend.class).forEach(add);
    } catch (ServiceConfigurationError e) {
      // The context loader may hold another copy of this library, whose providers are not ours.
      if (byName.isEmpty()) {
        throw e;
      }
    }
    return byName.values().stream()
        .sorted(Comparator.comparingInt(Backend::priority).reversed())
        .toList();
  }

  /** Opens the back end of that name; for {@link #AUTO} the CPU, with the best other in reserve. */
  public static OpenBackend open(String name, Settings settings) {
    List<Backend> installed = installed();
    List<Backend> devices = installed.stream().filter(backend -> backend.priority() > 0).toList();
    if (!name.equals(AUTO) || devices.size() == installed.size()) {
      return new OpenBackend(
          first(installed, name, settings), new Reserve(List.of(), settings), settings.threads());
    }
    return new OpenBackend(
        first(installed.subList(devices.size(), installed.size()), AUTO, settings),
        new Reserve(devices, settings),
        settings.threads());
  }

  static OpenBackend.Named first(List<Backend> installed, String name, Settings settings) {
    StringJoiner reasons = new StringJoiner(" ");
    BackendUnavailableException last = null;
    for (Backend backend : installed) {
      if (name.equals(AUTO) || name.equals(backend.name())) {
        try {
          return open(backend, settings);
        } catch (BackendUnavailableException e) {
          reasons.add("The " + backend.name() + " back end is not available: " + e.getMessage());
          last = e;
        }
      }
    }
    if (last == null) {
      reasons.add(
          name.equals(AUTO)
              ? "No back end is installed."
              : "No back end named "
                  + Checks.quote(name)
                  + " is among "
                  + installed.stream().map(Backend::name).toList()
                  + ".");
      reasons.add("Put org.nfnet:nfnet-cpu or org.nfnet:nfnet-cuda on the class path.");
    }
    throw new BackendUnavailableException(reasons.toString(), last);
  }

  /** Opens one back end. One that outranks the CPU must first get known answers right. */
  public static OpenBackend.Named open(Backend backend, Settings settings) {
    Kernels kernels = backend.open(settings);
    try {
      if (backend.priority() > 0) {
        KnownAnswers.check(kernels);
      }
      return new OpenBackend.Named(backend.name(), kernels);
    } catch (RuntimeException e) {
      try (kernels) {
        throw e instanceof CancellationException
            ? e
            : new BackendUnavailableException(
                "failed check: " + e.getMessage() + " Use the cpu back end.", e);
      }
    }
  }
}
