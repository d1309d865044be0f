package org.nfnet.cuda.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import jcuda.jcublas.JCublas2;
import jcuda.jcusolver.JCusolver;
import org.nfnet.cuda.internal.host.JCudaLoader;
import org.nfnet.cuda.internal.host.Toolkit;

/** For .ci/device-code: takes our own code to NVIDIA's libraries, as far as they go with no GPU. */
public final class RealLibraries {
  private RealLibraries() {}

  /** Takes the version that is expected, the folder of the device code, and one for the PTX. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    JCudaLoader.INSTANCE
        .loadClass(RealLibraries.class.getName())
        .getMethod("check", String[].class)
        .invoke(null, (Object) arguments);
  }

  public static void check(String[] arguments) throws IOException {
    Toolkit toolkit = JCudaLoader.INSTANCE.prepareToolkit(13);
    assertThat(toolkit.version()).isEqualTo(Integer.parseInt(arguments[0]));
    // With LD_BIND_NOW, a binding loads only if the library has every one of its symbols.
    assertThat(System.getenv("LD_BIND_NOW")).isNotEmpty();
    JCublas2.initialize();
    JCusolver.initialize();
    String[] files = new File(arguments[1]).list((folder, name) -> name.endsWith(".cu"));
    assertThat(files).isNotEmpty();
    for (String file : files) {
      assertThat(Nvrtc.forDevice(toolkit.version() == 12 ? 120 : 90).compile(file))
          .startsWith(0x7f, 'E', 'L', 'F');
      // No NVRTC knows the capability 7.6, so that gets PTX.
      byte[] ptx = Nvrtc.forDevice(76).compile(file);
      Files.write(Path.of(arguments[2], file + ".ptx"), Arrays.copyOf(ptx, ptx.length - 1));
    }
  }
}
