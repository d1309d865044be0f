package org.nfnet.cuda.internal.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.nfnet.cuda.internal.driver.Status.nvrtc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;
import org.nfnet.cuda.internal.host.Cache;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.kernel.ConditioningKernel;

/**
 * Compiles the device code with NVRTC: to machine code if NVRTC knows the device, and otherwise to
 * PTX for the newest architecture before it, which the driver then translates.
 */
final class Nvrtc {
  private static final String FOLDER = "/org/nfnet/cuda/device/";
  private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

  private final boolean knowsDevice;
  private final String[] options;
  private final String version;

  private Nvrtc(String version, int target, boolean knowsDevice) {
    this.version = version;
    this.knowsDevice = knowsDevice;
    options =
        new String[] {
          "--gpu-architecture=" + (knowsDevice ? "sm_" : "compute_") + target,
          "--std=c++14",
          "-DNFNET_NEGLIGIBLE=" + ConditioningKernel.NEGLIGIBLE
        };
  }

  static Nvrtc forDevice(int capability) {
    int[] major = new int[1];
    int[] minor = new int[1];
    nvrtc("nvrtcVersion", JNvrtc.nvrtcVersion(major, minor));
    int[] count = new int[1];
    nvrtc("nvrtcGetNumSupportedArchs", JNvrtc.nvrtcGetNumSupportedArchs(count));
    int[] known = new int[count[0]];
    nvrtc("nvrtcGetSupportedArchs", JNvrtc.nvrtcGetSupportedArchs(known));
    int target =
        Arrays.stream(known)
            .filter(architecture -> architecture <= capability)
            .max()
            .orElseThrow(
                () ->
                    new BackendUnavailableException(
                        "wrong toolkit: NVRTC compiles for "
                            + Arrays.toString(known)
                            + ", not for "
                            + capability
                            + ". Install a toolkit that supports this GPU.",
                        null));
    return new Nvrtc(major[0] + "." + minor[0], target, target == capability);
  }

  /** An image that cuModuleLoadData takes, from the disk if it was compiled before. */
  byte[] compile(String file) {
    Map<String, String> headers = new TreeMap<>();
    addHeaders(source(file), headers);
    return Cache.keep(
        version + Arrays.toString(options) + headers + source(file), () -> compile(file, headers));
  }

  private byte[] compile(String file, Map<String, String> headers) {
    nvrtcProgram program = new nvrtcProgram();
    nvrtc(
        "nvrtcCreateProgram",
        JNvrtc.nvrtcCreateProgram(
            program,
            source(file),
            file,
            headers.size(),
            headers.values().toArray(String[]::new),
            headers.keySet().toArray(String[]::new)));
    try (Cleanup cleanup = new Cleanup()) {
      cleanup.add(() -> nvrtc("nvrtcDestroyProgram", JNvrtc.nvrtcDestroyProgram(program)));
      int status = JNvrtc.nvrtcCompileProgram(program, options.length, options);

      nvrtc(
          "nvrtcCompileProgram of "
              + file
              + (status == nvrtcResult.NVRTC_ERROR_COMPILATION ? " (" + log(program) + ")" : ""),
          status);
      return knowsDevice ? machineCode(program) : ptx(program);
    }
  }

  private static void addHeaders(String text, Map<String, String> headers) {
    for (Matcher include = INCLUDE.matcher(text); include.find(); ) {
      addHeaders(headers.computeIfAbsent(include.group(1), Nvrtc::source), headers);
    }
  }

  private static byte[] machineCode(nvrtcProgram program) {
    long[] size = new long[1];
    nvrtc("nvrtcGetCUBINSize", JNvrtc.nvrtcGetCUBINSize(program, size));
    byte[] image = new byte[(int) size[0]];
    nvrtc("nvrtcGetCUBIN", JNvrtc.nvrtcGetCUBIN(program, image));
    return image;
  }

  private static byte[] ptx(nvrtcProgram program) {
    String[] ptx = new String[1];
    nvrtc("nvrtcGetPTX", JNvrtc.nvrtcGetPTX(program, ptx));
    return (ptx[0] + "\0").getBytes(UTF_8);
  }

  private static String log(nvrtcProgram program) {
    String[] log = new String[1];
    nvrtc("nvrtcGetProgramLog", JNvrtc.nvrtcGetProgramLog(program, log));
    return log[0].strip().lines().findFirst().orElse("");
  }

  private static String source(String file) {
    try (InputStream in =
        Objects.requireNonNull(Nvrtc.class.getResourceAsStream(FOLDER + file), file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
