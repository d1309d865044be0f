package org.nfnet.cuda.internal.host;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.error.BackendUnavailableException;

/**
 * One installation of NVRTC, cuBLAS and cuSOLVER.
 *
 * @param version 11 or 12
 * @param libraries its files, each after those that it needs
 */
public record Toolkit(int version, List<File> libraries) {
  /** Names a folder to look in before all others. */
  private static final String PROPERTY = "nfnet.cuda.home";

  /** Lists the folders in which a Python has NVIDIA's wheels. */
  private static final String WHEELS = "nfnet.cuda.wheels";

  /** In the order of loading. cuSOLVER has the same name in both versions. */
  private static final List<String> NAMES =
      List.of(
          "nvrtc-builtins",
          "nvrtc",
          "nvJitLink",
          "cublasLt",
          "cublas",
          "cusparse",
          "cusolver",
          "cusolverMg");

  private static final Set<String> REQUIRED = Set.of("nvrtc", "cublas", "cusolver", "cusolverMg");
  private static final List<String> LIBRARY_FOLDERS =
      List.of("lib64", "lib", "bin", "Library/bin", "targets/x86_64-linux/lib");

  /** The first whole installation that a driver for this version of CUDA can run. */
  public static Toolkit find(Host host, int newest) {
    return installations(host)
        .flatMap(
            folders ->
                IntStream.of(12, 11)
                    .filter(version -> version <= newest)
                    .mapToObj(version -> in(folders, version))
                    .flatMap(Optional::stream))
        .findFirst()
        .orElseThrow(
            () ->
                new BackendUnavailableException(
                    "wrong toolkit: NVRTC, cuBLAS and cuSOLVER of CUDA "
                        + (newest >= 12 ? "12 or 11" : "11, which this driver needs,")
                        + " were not found. Run pip install nvidia-cuda-nvrtc-cu%1$s nvidia-cusolver-cu%1$s,"
                            .formatted(Math.min(12, newest))
                        + " or set CUDA_HOME to a toolkit, or use the cpu back end.",
                    null));
  }

  /** Each candidate, as the folders that its libraries may lie in. What the user named is first. */
  private static Stream<List<File>> installations(Host host) {
    Stream<File> named =
        Stream.of(
                Stream.ofNullable(System.getProperty(PROPERTY)).map(File::new),
                host.folders("CUDA_HOME", "CUDA_PATH"),
                Stream.of(System.getProperty(WHEELS, "").split(File.pathSeparator, -1))
                    .filter(name -> !name.isEmpty())
                    .map(File::new),
                host.folders("VIRTUAL_ENV", "CONDA_PREFIX"))
            .flatMap(Function.identity());
    Stream<File> usual =
        Stream.of(
                host.folders("PATH").flatMap(bin -> Stream.ofNullable(bin.getParentFile())),
                Stream.of(host.home().resolve(".local").toFile()),
                children(new File("/usr/local"), "cuda.*"),
                Stream.of("/opt/cuda", "/usr/lib/x86_64-linux-gnu").map(File::new))
            .flatMap(Function.identity());
    return Stream.of(
            named.flatMap(Toolkit::under),
            Stream.of(host.libraryPath().toList()),
            usual.flatMap(Toolkit::under))
        .flatMap(Function.identity());
  }

  /** A toolkit or conda environment at this root, and then NVIDIA's wheels in its Python. */
  private static Stream<List<File>> under(File root) {
    Stream<File> packages =
        Stream.concat(
            Stream.of(root, new File(root, "Lib/site-packages")),
            children(new File(root, "lib"), "python3.*")
                .flatMap(python -> children(python, "(site|dist)-packages")));
    return Stream.concat(
        Stream.of(folders(Stream.of(root))),
        packages.map(folder -> folders(children(new File(folder, "nvidia"), ".*"))));
  }

  private static List<File> folders(Stream<File> roots) {
    return roots
        .flatMap(
            root ->
                Stream.concat(
                    Stream.of(root), LIBRARY_FOLDERS.stream().map(name -> new File(root, name))))
        .toList();
  }

  /**
   * A name does not tell the version: cuSOLVER 11 belongs to CUDA 11 and 12, and cuSPARSE 12 to
   * CUDA 12 and 13. So a library is taken only if all that it needs has been, and from a folder
   * already in use if it can be.
   */
  private static Optional<Toolkit> in(List<File> folders, int version) {
    List<File> libraries = new ArrayList<>();
    for (String name : NAMES) {
      Pattern file =
          Pattern.compile(
              "lib%1$s\\.so\\.%2$s(\\.\\d+)?|%1$s(64)?_%2$s\\d?(_0)?\\.dll"
                  .formatted(name, name.startsWith("cusolver") ? 11 : version));
      Optional<File> found =
          Stream.concat(libraries.stream().map(File::getParentFile), folders.stream())
              .flatMap(folder -> children(folder, file))
              .filter(library -> hasAllItNeeds(library, libraries))
              .findFirst();
      if (found.isEmpty() && REQUIRED.contains(name)) {
        return Optional.empty();
      }
      found.ifPresent(libraries::add);
    }
    return Optional.of(new Toolkit(version, libraries));
  }

  private static boolean hasAllItNeeds(File library, List<File> taken) {
    return Elf.needs(library).stream()
        .filter(needed -> NAMES.stream().anyMatch(name -> needed.startsWith("lib" + name + ".so")))
        .allMatch(needed -> taken.stream().anyMatch(file -> file.getName().startsWith(needed)));
  }

  private static Stream<File> children(File folder, String name) {
    return children(folder, Pattern.compile(name));
  }

  private static Stream<File> children(File folder, Pattern name) {
    return Stream.ofNullable(folder.listFiles((parent, child) -> name.matcher(child).matches()))
        .flatMap(Arrays::stream)
        .sorted(Comparator.reverseOrder());
  }
}
