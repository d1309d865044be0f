package org.nfnet.cuda.internal.host;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nfnet.error.BackendUnavailableException;

/**
 * Defines JCuda's classes, and ours that use them, so that it can tell the JVM where their natives
 * are. Left to itself, JCuda loads whatever file of the right name lies in the temporary folder.
 * One set of classes serves both toolkits: only the natives differ.
 */
public final class JCudaLoader extends ClassLoader {
  /** A process can hold a native library only once. */
  public static final JCudaLoader INSTANCE = new JCudaLoader();

  private static final Pattern OWN =
      Pattern.compile("jcuda\\..*|org\\.nfnet\\.cuda\\.internal\\.(driver|kernel)\\..*");
  private static final String VERSION_OF_CLASSES = "11.7.0";
  private static final String VERSION_FOR_CUDA_12 = "12.6.0";

  private final Map<String, String> natives = new ConcurrentHashMap<>();
  private @Nullable Toolkit toolkit;

  private JCudaLoader() {
    super("jcuda", JCudaLoader.class.getClassLoader());
  }

  /** Makes the driver's binding ready. The older one serves every driver. */
  public synchronized void prepareDriver() {
    unpack("JCudaDriver", VERSION_OF_CLASSES);
  }

  /** Loads the first toolkit that a driver of this version can run, unless one is loaded. */
  public synchronized Toolkit prepareToolkit(int driverVersion) {
    if (toolkit == null) {
      Toolkit found = Toolkit.find(Host.current(), driverVersion);
      found.libraries().forEach(library -> System.load(library.getAbsolutePath()));
      for (String binding : List.of("JNvrtc", "JCublas2", "JCusolver")) {
        unpack(binding, found.version() == 12 ? VERSION_FOR_CUDA_12 : VERSION_OF_CLASSES);
      }
      toolkit = found;
    }
    return toolkit;
  }

  private void unpack(String binding, String version) {
    String platform = Host.current().isWindows() ? "-windows-x86_64" : "-linux-x86_64";
    String name = System.mapLibraryName(binding + "-" + version + platform);
    natives.computeIfAbsent(
        binding,
        key -> {
          try {
            return Cache.file(name, resource("org/nfnet/cuda/lib/" + name)).toString();
          } catch (IOException e) {
            throw new BackendUnavailableException(
                "failed check: "
                    + name
                    + " cannot be unpacked ("
                    + e.getMessage()
                    + "). Name a writable folder with -Dnfnet.cache, or use the cpu back end.",
                e);
          }
        });
  }

  @Override
  protected @Nullable String findLibrary(String name) {
    return natives.get(name.replaceFirst("-.*", ""));
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!OWN.matcher(name).matches()) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    try {
      byte[] code = resource(name.replace('.', '/') + ".class");
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private byte[] resource(String path) throws IOException {
    try (InputStream in = getResourceAsStream(path)) {
      if (in == null) {
        throw new FileNotFoundException(path + " is not on the class path");
      }
      return in.readAllBytes();
    }
  }
}
