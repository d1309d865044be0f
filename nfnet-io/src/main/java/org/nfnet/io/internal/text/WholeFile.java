package org.nfnet.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/** Writes a file whole or not at all: into a neighbour first, which then takes its name. */
public final class WholeFile {
  /** Something that writes to a stream or a writer. */
  public interface Content<T> {
    void writeTo(T target) throws IOException;
  }

  /** The partial files that are being written. It also guards {@link #isAbandoned}. */
  private static final Set<Path> PARTIAL = new HashSet<>();

  private static boolean isAbandoned;

  private WholeFile() {}

  /** For a process that is going down: deletes all partial files, and starts no more. */
  public static void abandonAll() {
    synchronized (PARTIAL) {
      isAbandoned = true;
      PARTIAL.forEach(partial -> partial.toFile().delete());
    }
  }

  private static OutputStream create(Path partial) throws IOException {
    synchronized (PARTIAL) {
      if (isAbandoned) {
        throw new IOException("the program is ending");
      }
      PARTIAL.add(partial);
      return Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
    }
  }

  public static void write(Path file, Content<OutputStream> content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + ": This is a directory. Name a file.");
    }
    Path partial =
        file.resolveSibling(
            "." + file.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".part");
    try {
      try (OutputStream out = new BufferedOutputStream(create(partial))) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
      synchronized (PARTIAL) {
        PARTIAL.remove(partial);
      }
    }
  }

  public static void writeText(Path file, Content<Writer> content) throws IOException {
    write(
        file,
        out -> {
          Writer writer = new OutputStreamWriter(out, UTF_8);
          content.writeTo(writer);
          writer.flush();
        });
  }
}
