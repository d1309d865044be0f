package org.nfnet.cuda.internal.host;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.nfnet.error.BackendUnavailableException;

/** The machine, as far as finding CUDA goes. */
public record Host(String system, String architecture, Map<String, String> environment, Path home) {
  private static final List<String> LINUX_DRIVER_FOLDERS =
      List.of(
          "/usr/lib/x86_64-linux-gnu",
          "/usr/lib64",
          "/usr/lib",
          "/usr/lib/wsl/lib",
          "/usr/local/nvidia/lib64",
          "/run/opengl-driver/lib");

  public static Host current() {
    return new Host(
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getenv(),
        Path.of(System.getProperty("user.home")));
  }

  boolean isWindows() {
    return system.startsWith("Windows");
  }

  /** Looks for the driver's file, so that a machine without one loads no native code. */
  public void requireDriver() {
    if (!(isWindows() || system.equals("Linux"))
        || !List.of("amd64", "x86_64").contains(architecture)) {
      throw new BackendUnavailableException(
          "unsupported system: JCuda runs on Linux and Windows on x86-64, not on "
              + system
              + " on "
              + architecture
              + ". Use the cpu back end.",
          null);
    }
    String driver = isWindows() ? "nvcuda.dll" : "libcuda.so.1";
    Stream<File> usual =
        isWindows()
            ? folders("SystemRoot").map(root -> new File(root, "System32"))
            : LINUX_DRIVER_FOLDERS.stream().map(File::new);
    // A loaded kernel module shows a driver whose library the loader may find elsewhere.
    if (Stream.concat(libraryPath(), usual).noneMatch(folder -> new File(folder, driver).exists())
        && !new File("/proc/driver/nvidia").exists()) {
      throw new BackendUnavailableException(
          "no driver: "
              + driver
              + " was not found. Install NVIDIA's driver, or use the cpu back end.",
          null);
    }
  }

  Stream<File> libraryPath() {
    return folders(isWindows() ? "PATH" : "LD_LIBRARY_PATH");
  }

  /** The folders that some environment variables list. */
  Stream<File> folders(String... variables) {
    return Stream.of(variables)
        .flatMap(
            variable ->
                environment.entrySet().stream()
                    .filter(entry -> entry.getKey().equalsIgnoreCase(variable)))
        .flatMap(entry -> Stream.of(entry.getValue().split(File.pathSeparator, -1)))
        .filter(name -> !name.isEmpty())
        .map(File::new);
  }
}
