package org.nfnet.cuda.internal.host;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Supplier;

/** Files in a folder of the user's own. Each appears whole or not at all, and is checked on use. */
public final class Cache {
  private static final int DIGEST_BYTES = 32;

  private Cache() {}

  private static Path folder() {
    Host host = Host.current();
    String chosen = System.getProperty("nfnet.cache");
    return (chosen != null
            ? Path.of(chosen)
            : host.folders("XDG_CACHE_HOME", "LOCALAPPDATA")
                .findFirst()
                .map(File::toPath)
                .orElse(host.home().resolve(".cache"))
                .resolve("nfnet"))
        .toAbsolutePath()
        .resolve("cuda");
  }

  /** A file with exactly this content; a private temporary one if the cache cannot be written. */
  static Path file(String name, byte[] content) throws IOException {
    Path file = folder().resolve(name);
    try {
      if (!Arrays.equals(read(file), content)) {
        write(file, content);
      }
      return file;
    } catch (IOException e) {
      Path temporary = Files.createTempDirectory("nfnet");
      temporary.toFile().deleteOnExit();
      temporary.resolve(name).toFile().deleteOnExit();
      return Files.write(temporary.resolve(name), content);
    }
  }

  /** What is kept under a key, or else what is made now. A file ends in its own digest. */
  public static byte[] keep(String key, Supplier<byte[]> maker) {
    Path file =
        folder().resolve(HexFormat.of().formatHex(digest(key.getBytes(StandardCharsets.UTF_8))));
    byte[] stored = read(file);
    byte[] content = Arrays.copyOf(stored, Math.max(0, stored.length - DIGEST_BYTES));
    if (Arrays.equals(stored, sealed(content))) {
      return content;
    }
    byte[] made = maker.get();
    try {
      write(file, sealed(made));
    } catch (IOException e) {
      // Without a cache, the next start makes it again.
    }
    return made;
  }

  private static byte[] sealed(byte[] content) {
    return ByteBuffer.allocate(content.length + DIGEST_BYTES)
        .put(content)
        .put(digest(content))
        .array();
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  private static void write(Path file, byte[] content) throws IOException {
    Path partial = Files.createTempFile(Files.createDirectories(folder()), ".", ".part");
    try {
      Files.move(Files.write(partial, content), file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static byte[] digest(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
