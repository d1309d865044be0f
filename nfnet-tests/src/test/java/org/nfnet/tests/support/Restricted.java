package org.nfnet.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Locale;
import java.util.Optional;
import org.nfnet.Simulator;
import org.nfnet.internal.backend.Backends;
import org.nfnet.kernel.Backend;
import org.nfnet.kernel.Kernels;

/**
 * The back end under test without one optional kernel, so that the planner has to take another
 * route.
 */
public abstract class Restricted implements Backend {
  private final String missing;

  private Restricted(String missing) {
    this.missing = missing;
  }

  /** Interactions take the sum over branches. */
  public static final class NoStateVector extends Restricted {
    public NoStateVector() {
      super("stateVector");
    }
  }

  /** Interactions take the state vector. */
  public static final class NoBranches extends Restricted {
    public NoBranches() {
      super("branches");
    }
  }

  /** Opens a simulator that lacks the kernel of this name. Only this call sees the provider. */
  public static Simulator without(String kernel) {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    URL services = Restricted.class.getResource("/restricted/");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {services}, Restricted.class.getClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      return Simulator.open("no-" + kernel.toLowerCase(Locale.ROOT));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Override
  public String name() {
    return "no-" + missing.toLowerCase(Locale.ROOT);
  }

  @Override
  public int priority() {
    return 0;
  }

  @Override
  public Kernels open(Options options) {
    String name = System.getProperty("nfnet.backend", "cpu");
    Kernels all =
        Backends.installed().stream()
            .filter(backend -> backend.name().equals(name))
            .findFirst()
            .orElseThrow()
            .open(options);
    return (Kernels)
        Proxy.newProxyInstance(
            Kernels.class.getClassLoader(),
            new Class<?>[] {Kernels.class},
            (proxy, method, arguments) -> {
              try {
                return method.getName().equals(missing)
                    ? Optional.empty()
                    : method.invoke(all, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }
}
