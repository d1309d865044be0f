package org.nfnet.tests.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.nfnet.tests.support.Shell;

/** Builds and steers the host libraries that take the place of CUDA's; see resources/standins. */
public final class StandIns {
  /** Their folder, which the build also puts on the library path; not set in other test runs. */
  static final String FOLDER = System.getProperty("nfnet.standins", "");

  private static boolean loaded;

  private StandIns() {}

  public static boolean inUse() {
    return !FOLDER.isEmpty();
  }

  /** Makes them ready. Where they cannot be built the test is skipped, unless they are required. */
  public static synchronized void install() throws IOException, InterruptedException {
    if (loaded) {
      return;
    }
    boolean possible =
        inUse()
            && System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64")
            && Shell.isInstalled("g++");
    if (!possible && !(inUse() && Boolean.getBoolean("nfnet.standins.required"))) {
      String reason = "SKIPPED: the CUDA tests run on stand-ins, which need g++ on x86-64 Linux.";
      System.err.println(reason);
      Assumptions.abort(reason);
    }
    Shell.Result build =
        Shell.run(Map.of(), "sh", FOLDER + "/build.sh", System.getProperty("java.home"));
    assertThat(build.status()).as(build.err()).isZero();
    System.load(FOLDER + "/libcuda.so.1");
    loaded = true;
  }

  /** No rule was broken, nothing is still held, and no context stays current. */
  public static void assertClean() {
    assertThat(takeViolations()).isEmpty();
    assertThat(get("live")).as("allocations, modules, handles and contexts").isZero();
    assertThat(contextDepth()).isZero();
  }

  /** Does work while the pretended machine has another setting. */
  static void with(String setting, long value, Runnable work) {
    long before = get(setting);
    set(setting, value);
    try {
      work.run();
    } finally {
      set(setting, before);
    }
  }

  /** A setting, a count such as "copies", or how often a function was called. */
  static native long get(String name);

  static native void set(String name, long value);

  public static native String takeViolations();

  /** The function that "fail at" struck, or nothing. */
  static native String takeFailedCall();

  static native int contextDepth();
}
