package org.nfnet.io.internal.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.nfnet.error.LimitExceededException;

/**
 * Reads a PNG as brightness, on a black ground where it is transparent. A drawing in black alone on
 * a transparent ground is read as its ink.
 */
public final class PngReader {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G'};

  private PngReader() {}

  public static boolean recognizes(byte[] bytes) {
    return Arrays.equals(Arrays.copyOf(bytes, SIGNATURE.length), SIGNATURE);
  }

  public static double[][] read(byte[] bytes, int index) {
    Pixels.checkIndex(index, 1);
    BufferedImage image = decode(bytes);
    double[][] pixels =
        Pixels.of(
            image.getHeight(), image.getWidth(), (row, column) -> brightness(image, column, row));
    double[][] ink =
        Pixels.of(
            image.getHeight(), image.getWidth(), (row, column) -> opacity(image, column, row));
    return all(pixels, 0) && !all(ink, 1) ? ink : pixels;
  }

  private static boolean all(double[][] pixels, double value) {
    return Arrays.stream(pixels).flatMapToDouble(Arrays::stream).allMatch(pixel -> pixel == value);
  }

  private static double opacity(BufferedImage image, int x, int y) {
    return (image.getRGB(x, y) >>> 24) / Pixels.WHITE;
  }

  private static BufferedImage decode(byte[] bytes) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, true, true);
      Pixels.checkSize(reader.getHeight(0), reader.getWidth(0));
      return reader.read(0);
    } catch (LimitExceededException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(
          "The PNG data is damaged or cut short. Save the image again.", e);
    } finally {
      reader.dispose();
    }
  }

  private static double brightness(BufferedImage image, int x, int y) {
    int rgb = image.getRGB(x, y);
    double opacity = opacity(image, x, y);
    ColorModel model = image.getColorModel();
    if (model.getNumColorComponents() == 1) {
      // getRGB would take grey as linear light and brighten it.
      return opacity
          * image.getRaster().getSample(x, y, 0)
          / ((1 << model.getComponentSize(0)) - 1);
    }
    return opacity
        * (299 * (rgb >> 16 & 0xff) + 587 * (rgb >> 8 & 0xff) + 114 * (rgb & 0xff))
        / (1000 * Pixels.WHITE);
  }
}
