package org.nfnet.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;

/** Reads files whole, whatever their encoding, and puts their names into errors. */
public final class TextFile {
  /** The bytes, the decoded characters, the string, and what is parsed from it. */
  private static final int HEAP_PER_BYTE = 6;

  private static final int SNIFFED_BYTES = 256;

  private TextFile() {}

  /** Reads a file and parses its text. */
  public static <T> T parse(Path file, Function<String, T> parser) throws IOException {
    byte[] bytes = bytes(file);
    return naming(file, () -> parser.apply(decode(bytes)));
  }

  /** Does work on a file's content, and puts the file's name before any complaint about it. */
  public static <T> T naming(Path file, Supplier<T> work) {
    return Places.within(file.toString(), work);
  }

  /** The content of a file, unpacked if it is gzipped. */
  public static byte[] bytes(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + ": This is a directory. Name a file.");
    }
    checkSize(file, Files.size(file));
    int most = (int) Math.min(Limits.FILE_BYTES.most(), Memory.heapBytes() / HEAP_PER_BYTE);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(most + 1);
    }
    checkSize(file, bytes.length);
    if (bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = in.readNBytes(most + 1);
      } catch (IOException e) {
        throw new IllegalArgumentException(
            file + ": The gzip data is damaged or cut short. Fetch the file again.", e);
      }
      checkSize(file, bytes.length);
    }
    return bytes;
  }

  private static void checkSize(Path file, long size) {
    naming(
        file,
        () -> {
          Limits.FILE_BYTES.check(size);
          Memory.requireHeap("Reading this file", (double) HEAP_PER_BYTE * size);
          return size;
        });
  }

  /**
   * Decodes and normalizes. All our syntax is ASCII, so a wrong code page can only mar a comment.
   */
  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    String text = new String(bytes, charset);
    boolean legacy = charset.equals(UTF_8) && text.indexOf('\ufffd') >= 0;
    return normalize(legacy ? new String(bytes, Charset.forName("windows-1252")) : text);
  }

  /** Wide encodings show by their mark, or by where the zero bytes of ASCII fall. */
  private static Charset charset(byte[] bytes) {
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    int[] zeros = new int[4];
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
    }
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (Math.min(zeros[1], zeros[2]) > sniffed / 8) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    if (mark == 0xfffe || zeros[1] + zeros[3] > sniffed / 4) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark == 0xfeff || zeros[0] + zeros[2] > sniffed / 4) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  /** Makes line ends, spaces and minus signs plain, and drops marks that do not show. */
  public static String normalize(String text) {
    if (text.chars().allMatch(symbol -> symbol < 0x80 && symbol != '\r' && symbol != 0x1a)) {
      return text;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char symbol = text.charAt(i);
      switch (symbol) {
        case '\r' -> plain.append(text.startsWith("\n", i + 1) ? "" : "\n");
        case '\u00a0', '\u202f', '\u2009', '\u3000' -> plain.append(' ');
        case '\u2212' -> plain.append('-');
        case '\ufeff', '\u200b', '\u001a' -> {}
        default -> plain.append(symbol);
      }
    }
    return plain.toString();
  }
}
