package org.nfnet.cli.internal.plot;

import de.erichseifert.vectorgraphics2d.Processors;
import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.nfnet.io.internal.text.WholeFile;

/** A drawing of so many pixels, which can be saved in several formats. */
public record Picture(int width, int height, Consumer<Graphics2D> painter) {
  /** A drawing in black on white. */
  static Picture onWhite(int width, int height, Consumer<Graphics2D> painter) {
    return new Picture(
        width,
        height,
        canvas -> {
          canvas.setRenderingHint(
              RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
          canvas.setColor(Color.WHITE);
          canvas.fillRect(0, 0, width, height);
          canvas.setColor(Color.BLACK);
          canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 16));
          painter.accept(canvas);
        });
  }

  /**
   * Draws a picture and writes it whole or not at all: as SVG or PDF by the file's ending, or else
   * as PNG.
   */
  public static void save(Supplier<Picture> picture, Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    try {
      WholeFile.write(
          file,
          out -> {
            if (name.endsWith(".svg") || name.endsWith(".pdf")) {
              picture.get().writeVectors(name.substring(name.length() - 3), out);
            } else {
              picture.get().writePixels(out);
            }
          });
    } catch (LinkageError | InternalError e) {
      throw new IllegalArgumentException(
          file
              + ": This Java cannot draw ("
              + e
              + "). Install fontconfig and a font, or a Java that is not headless.",
          e);
    }
  }

  private void writePixels(OutputStream out) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    painter.accept(canvas);
    canvas.dispose();
    ImageIO.write(image, "png", out);
  }

  private void writeVectors(String format, OutputStream out) throws IOException {
    VectorGraphics2D canvas = new VectorGraphics2D();
    painter.accept(canvas);
    Processors.get(format)
        .getDocument(canvas.getCommands(), new PageSize(width, height))
        .writeTo(out);
  }
}
