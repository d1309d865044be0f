package org.nfnet.io.internal.image;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads IDX: two zero bytes, a type, a count of dimensions, the big-endian sizes, the pixels. */
public final class IdxReader {
  private static final int UNSIGNED_BYTES = 8;
  private static final int LAST_TYPE = 14;
  private static final int HEADER = 16;

  private IdxReader() {}

  public static boolean recognizes(byte[] bytes) {
    return bytes.length >= 4
        && bytes[0] == 0
        && bytes[1] == 0
        && bytes[2] >= UNSIGNED_BYTES
        && bytes[2] <= LAST_TYPE;
  }

  /** All items of a file of bytes, which have to have this shape: none for labels. */
  public static byte[] items(byte[] bytes, int[] shape) {
    int start = Integer.BYTES * (2 + shape.length);
    ByteBuffer header = ByteBuffer.wrap(bytes);
    boolean fits =
        bytes.length >= start && header.getInt() == (UNSIGNED_BYTES << 8 | 1 + shape.length);
    long length = fits ? header.getInt() : 0;
    for (int side : shape) {
      fits = fits && header.getInt() == side;
      length *= side;
    }
    if (!fits || bytes.length != start + length) {
      throw new IllegalArgumentException(
          "The file is cut short, or is not MNIST's. Fetch it again.");
    }
    return Arrays.copyOfRange(bytes, start, bytes.length);
  }

  public static double[][] read(byte[] bytes, int index) {
    if (bytes[2] != UNSIGNED_BYTES || bytes[3] != 3 || bytes.length < HEADER) {
      throw new IllegalArgumentException(
          "This IDX file holds no images of bytes; it may hold labels. Give the file of images"
              + " (idx3-ubyte).");
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    int rows = header.getInt(8);
    int columns = header.getInt(12);
    Pixels.checkSize(rows, columns);
    Pixels.checkIndex(index, header.getInt(4));
    long start = HEADER + (long) index * rows * columns;
    if (start + (long) rows * columns > bytes.length) {
      throw new IllegalArgumentException(
          "The file ends before image " + index + " does. Fetch the file again.");
    }
    return Pixels.of(
        rows,
        columns,
        (row, column) -> (bytes[(int) start + row * columns + column] & 0xff) / Pixels.WHITE);
  }
}
