package org.nfnet.io.internal.image;

import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;

/** What the image readers share. */
final class Pixels {
  static final double WHITE = 255;

  private Pixels() {}

  interface Brightness {
    double at(int row, int column);
  }

  static void checkIndex(int index, long images) {
    if (index < 0 || index >= images) {
      throw new IllegalArgumentException(
          images < 1
              ? "The file holds no image. Give a PNG, IDX or CSV file that does."
              : "There is no image " + index + ". Use an index from 0 to " + (images - 1) + ".");
    }
  }

  static void checkSize(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException(
          "The image is " + rows + " by " + columns + " pixels. Give one that has pixels.");
    }
    int pixels = Limits.IMAGE_PIXELS.check((long) rows * columns);
    Memory.requireHeap("An image of " + pixels + " pixels", 16.0 * pixels + 24.0 * rows);
  }

  static double[][] of(int rows, int columns, Brightness brightness) {
    double[][] pixels = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        pixels[row][column] = brightness.at(row, column);
      }
    }
    return pixels;
  }
}
