package org.nfnet.cpu.internal.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Takes the Vector API where it is fast, and plain loops, with the reason, where it is not. */
public final class SimdProvider {
  private static final String MODULE = "jdk.incubator.vector";
  private static final Simd BEST = choose();

  private SimdProvider() {}

  public static Simd best() {
    return BEST;
  }

  private static Simd choose() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadsQuietly()) {
      return new PlainLoops("add --add-modules jdk.incubator.vector to the java command for SIMD");
    }
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      if (!option(vm, "UseCompiler").equals("true")
          || Integer.parseInt(option(vm, "TieredStopAtLevel")) < 4) {
        return new PlainLoops("the C2 compiler is off, and without it the Vector API is slow");
      }
      if (!option(vm, "UseFMA").equals("true")) {
        return new PlainLoops("the processor has no fused multiply-add");
      }
      // Loaded by name: linking it without the module would fail.
      return Class.forName(Simd.class.getPackageName() + ".VectorLoops")
          .asSubclass(Simd.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return new PlainLoops("the Vector API does not run on this JVM: " + e);
    }
  }

  /**
   * A module that is added after the start brings no notice. The launchers export the package that
   * can do so.
   */
  private static boolean loadsQuietly() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static String option(HotSpotDiagnosticMXBean vm, String name) {
    return vm.getVMOption(name).getValue();
  }
}
