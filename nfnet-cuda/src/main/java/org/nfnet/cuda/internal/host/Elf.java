package org.nfnet.cuda.internal.host;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** Reads which libraries a 64-bit ELF library needs. */
final class Elf {
  private static final int MAGIC = 0x464c457f;
  private static final int LOAD = 1;
  private static final int DYNAMIC = 2;
  private static final long NEEDED = 1;
  private static final long STRINGS = 5;
  private static final int LONGEST_NAME = 256;
  private static final int LARGEST_TABLE = 1 << 20;

  private record Segment(int type, long offset, long address, long size) {}

  private Elf() {}

  /**
   * Their names; none for a file of another kind, or one that is damaged, which loading it will
   * show.
   */
  static List<String> needs(File library) {
    try (FileChannel file = FileChannel.open(library.toPath())) {
      ByteBuffer header = read(file, 0, 64);
      return header.getInt(0) == MAGIC ? needs(file, segments(file, header)) : List.of();
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      return List.of();
    }
  }

  private static List<Segment> segments(FileChannel file, ByteBuffer header) throws IOException {
    int each = header.getShort(54);
    int count = header.getShort(56);
    ByteBuffer table = read(file, header.getLong(32), (long) each * count);
    return IntStream.range(0, count)
        .map(i -> i * each)
        .mapToObj(
            at ->
                new Segment(
                    table.getInt(at),
                    table.getLong(at + 8),
                    table.getLong(at + 16),
                    table.getLong(at + 32)))
        .toList();
  }

  private static List<String> needs(FileChannel file, List<Segment> segments) throws IOException {
    Segment dynamic =
        segments.stream().filter(segment -> segment.type == DYNAMIC).findFirst().orElseThrow();
    ByteBuffer entries = read(file, dynamic.offset, dynamic.size);
    long address = values(entries, STRINGS).get(0);
    Segment holder =
        segments.stream()
            .filter(
                segment ->
                    segment.type == LOAD
                        && address >= segment.address
                        && address < segment.address + segment.size)
            .findFirst()
            .orElseThrow();
    List<String> names = new ArrayList<>();
    for (long place : values(entries, NEEDED)) {
      String text =
          new String(
              read(file, holder.offset + address - holder.address + place, LONGEST_NAME).array(),
              StandardCharsets.US_ASCII);
      names.add(text.substring(0, text.indexOf('\0')));
    }
    return names;
  }

  private static List<Long> values(ByteBuffer entries, long tag) {
    return IntStream.range(0, entries.capacity() / 16)
        .filter(i -> entries.getLong(16 * i) == tag)
        .mapToObj(i -> entries.getLong(16 * i + 8))
        .toList();
  }

  private static ByteBuffer read(FileChannel file, long offset, long length) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.min(length, LARGEST_TABLE)).order(ByteOrder.LITTLE_ENDIAN);
    file.read(bytes, offset);
    return bytes;
  }
}
