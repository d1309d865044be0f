package org.nfnet.cpu.internal.dense;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Starts OpenBLAS and ND4J once in a JVM, and remembers why one does not start. Neither is needed
 * for right answers.
 */
final class NativeStart {
  private static final String QUIET = "org.nd4j.log.initialization";

  private static volatile @Nullable Boolean hasOpenBlas;
  private static volatile @Nullable Boolean hasNd4j;
  private static volatile String remark = "";

  private NativeStart() {}

  /** Empty, unless something has failed to start. */
  static String remark() {
    return remark;
  }

  static boolean isKnownToWork() {
    return Boolean.TRUE.equals(hasOpenBlas);
  }

  static synchronized boolean openBlas() {
    if (hasOpenBlas == null) {
      hasOpenBlas =
          starts(
              () -> OpenBlas.load(),
              "Java alone, with the same answers, though evolutions, ground states and entropies of"
                  + " hundreds of qubits take ten times as long or more, since OpenBLAS");
    }
    return hasOpenBlas;
  }

  static synchronized boolean nd4j() {
    if (hasNd4j == null && !isOnClassPath("org/nd4j/linalg/factory/Nd4j.class")) {
      hasNd4j = false;
      remark = "; OpenBLAS alone, since ND4J is not on the class path";
    } else if (hasNd4j == null && !hasLogger()) {
      hasNd4j = false;
      remark = "; OpenBLAS without ND4J, which would make SLF4J print that it has no binding";
    } else if (hasNd4j == null) {
      boolean isOurs = System.getProperty(QUIET) == null;
      if (isOurs) {
        System.setProperty(QUIET, "false");
      }
      hasNd4j = starts(() -> Nd4jProducts.start(), "OpenBLAS alone, since ND4J");
      if (isOurs) {
        System.clearProperty(QUIET);
      }
    }
    return hasNd4j;
  }

  /** SLF4J 2 finds providers as services, and version 1 by a fixed class. */
  private static boolean hasLogger() {
    boolean isSecond = isOnClassPath("org/slf4j/spi/SLF4JServiceProvider.class");
    return isSecond
        ? isOnClassPath("META-INF/services/org.slf4j.spi.SLF4JServiceProvider")
        : isOnClassPath("org/slf4j/impl/StaticLoggerBinder.class");
  }

  private static boolean isOnClassPath(String name) {
    return NativeStart.class.getClassLoader().getResource(name) != null;
  }

  private static boolean starts(Runnable start, String consequence) {
    try {
      start.run();
      return true;
    } catch (RuntimeException | LinkageError e) {
      remark = "; " + consequence + " cannot start: " + cause(e);
      return false;
    }
  }

  static String cause(Throwable failure) {
    Throwable root = failure;
    for (Throwable link = failure; link != null; link = link.getCause()) {
      if (String.valueOf(link.getMessage()).contains("GLIBC_")) {
        return "this system's glibc is older than the 2.35 that its natives need. Run in a"
            + " container with Ubuntu 22.04 or later, or on a GPU.";
      }
      root = link;
    }
    String needed = version("openblas").replaceFirst(".*-", "");
    String found = version("javacpp");
    if (!needed.isEmpty()
        && !found.isEmpty()
        && Arrays.compare(numbers(found), numbers(needed)) < 0) {
      return "the class path has JavaCPP "
          + found
          + ", and it needs "
          + needed
          + ". Raise the version of org.bytedeco:javacpp.";
    }
    String cache =
        System.getProperty(
            "org.bytedeco.javacpp.cachedir",
            System.getProperty(
                "org.bytedeco.javacpp.cacheDir",
                System.getProperty("user.home") + "/.javacpp/cache"));
    if (!new File(cache).isDirectory() || !new File(cache).canWrite()) {
      return "its natives cannot be unpacked into "
          + cache
          + ". Name a writable folder with -Dorg.bytedeco.javacpp.cachedir.";
    }
    return root
        + ". Put its jars, with the natives for "
        + System.getProperty("os.name")
        + " on "
        + System.getProperty("os.arch")
        + ", on the class path (docs/backends.md).";
  }

  private static int[] numbers(String version) {
    return Pattern.compile("\\d+")
        .matcher(version)
        .results()
        .mapToInt(part -> Integer.parseInt(part.group()))
        .toArray();
  }

  private static String version(String artifact) {
    Properties properties = new Properties();
    try (InputStream in =
        NativeStart.class
            .getClassLoader()
            .getResourceAsStream("META-INF/maven/org.bytedeco/" + artifact + "/pom.properties")) {
      if (in != null) {
        properties.load(in);
      }
    } catch (IOException e) {
      return "";
    }
    return properties.getProperty("version", "");
  }
}
