package org.nfnet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.nfnet.measure.Observable;

/** Every reader, on files as people save them and on damaged ones. */
class SavedFilesTest {
  @TempDir Path folder;

  interface Reading {
    Object from(Path file) throws IOException;
  }

  /** A reader, a clean file, and how that format starts a comment. */
  record Format(String name, Reading reading, String clean, String comment) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static final Format OUTCOMES =
      new Format("outcomes", file -> OutcomeFile.read(file, 4), "0110\n1,.x3\n", "# ");
  private static final Format OBSERVABLE =
      new Format("observable", ObservableFile::read, "0.5 Z0 Z1\n-1.25 X2\n", "# ");
  private static final Format GRAPH =
      new Format("graph", Graph::read, "3 2\n1 2 0.5\n2 3 1.25\n", "# ");
  private static final Format IMAGE =
      new Format(
          "image",
          file -> Arrays.deepToString(ImageFile.read(file, 1)),
          "7,0,0,0,0\n2,0,127.5,255,51\n",
          "# ");

  static List<Format> formats() {
    Reading circuit = file -> CircuitFile.read(file).circuit();
    String qasm =
        """
        OPENQASM 2.0;
        include "qelib1.inc";
        qreg q[2];
        creg c[2];
        gate g(t) a,b { h a; cx a,b; rz(t/2) b; cx a,b; h a; }
        g(-pi*0.5) q[0],q[1];
        h q[1];
        measure q -> c;
        """;
    return List.of(
        new Format("json", circuit, CircuitFileTest.versionOne(), null),
        new Format("qasm", circuit, qasm, "// "),
        OUTCOMES,
        OBSERVABLE,
        GRAPH,
        IMAGE);
  }

  private Object read(Format format, byte[] content) throws IOException {
    return format.reading().from(Files.write(folder.resolve("file"), content));
  }

  private Object read(Format format, String text) throws IOException {
    return read(format, text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("formats")
  void encodingsLineEndsAndSpacesChangeNothing(Format format) throws IOException {
    String clean = format.clean();
    Object expected = read(format, clean);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertThat(read(format, clean.getBytes(charset))).as(charset).isEqualTo(expected);
      assertThat(read(format, ("\ufeff" + clean).getBytes(charset)))
          .as(charset + " with a mark")
          .isEqualTo(expected);
    }
    for (String text :
        List.of(
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            clean.strip(),
            "\n" + clean.replace("\n", " \t\n\n  "),
            clean.replace(" ", "\u00a0"),
            clean.replace(" ", "\t"))) {
      assertThat(read(format, text)).as(text).isEqualTo(expected);
    }
    for (String charset :
        format.comment() == null
            ? List.<String>of()
            : List.of("windows-1252", "Shift_JIS", "KOI8-R")) {
      assertThat(read(format, (format.comment() + "Größe … 量子 граф\n" + clean).getBytes(charset)))
          .as(charset)
          .isEqualTo(expected);
    }
  }

  static Stream<Arguments> tables() {
    return Stream.of(
        Arguments.of(OUTCOMES, "Outcomes of run 3\noutcome\n\"0110\";;\n;;\n\"1,.X3\"\n"),
        Arguments.of(OBSERVABLE, "My Hamiltonian\nweight;term\n0,5;z0 z1\n-1,25;x2\n"),
        Arguments.of(OBSERVABLE, "weight,term\n0.5,\"Z0 Z1\"\n-1.25,X2\n"),
        Arguments.of(OUTCOMES, "q0;q1;q2;q3\n0;1;1;0\n1;.;.;.\n"),
        Arguments.of(OUTCOMES, ",y\n0,0110\n1,1...\n"),
        Arguments.of(OUTCOMES, "note;bits;count\nfirst;0110;1\n;1...;1\n"),
        Arguments.of(OUTCOMES, "0110,\"so, it began\"\n1...,\n"),
        Arguments.of(OBSERVABLE, "term\tweight\nZ0 Z1\t0.5\nX2\t-1.25\n"),
        Arguments.of(OBSERVABLE, "w;term;why\n0,5;Z0 Z1;bond (first)\n-1,25;X2;field\n"),
        Arguments.of(OBSERVABLE, "(\n  0.5 * (PauliZ(wires=[0]) @ Z(1))\n  + -1.25 * X(2)\n)\n"),
        Arguments.of(OBSERVABLE, "  (0.5) [Z0 Z1]\n+ ((-1.25+0j)) [X2]\n"),
        Arguments.of(
            OBSERVABLE,
            "[('ZZ', [1, 0], np.complex128(0.5+0j)),\n ('X', [2], np.complex128(-1.25+0j))]"),
        Arguments.of(
            OBSERVABLE, "SparsePauliOp(['IZZ',\n 'XII'],\n  coeffs=[ 5.0e-01+0.j,\n -1.25 +0.j])"),
        Arguments.of(
            GRAPH, "a b {'weight': 0.5}\nb (0, 1) {'colour': 'red', 'weight': np.float64(1.25)}\n"),
        Arguments.of(GRAPH, "u,v,w,remark\n1,2,0.5,7\n2,3,1.25,checked twice\n"),
        Arguments.of(OBSERVABLE, ",w,op\n0,0.5,Z0 Z1\n1,-1.25,X2\n"),
        Arguments.of(OBSERVABLE, "term,weight\n-,-\nZ0 Z1,0.5\nX2,-1.25\n"),
        Arguments.of(GRAPH, ",weight,source,target\n0,0.5,1,2\n4,1.25,2,3\n"),
        Arguments.of(GRAPH, "u,v,w\n,,km\n1,2,0.5\n2,3,1.25\n"),
        Arguments.of(GRAPH, "edge weight,from node,to node\n0.5,1,2\n1.25,2,3\n"),
        Arguments.of(GRAPH, "1,2,\"{\"\"weight\"\": 0.5}\"\n2,3,\"{\"\"weight\"\": 1.25}\"\n"),
        Arguments.of(GRAPH, "1 2 {weight: 0,5}\n2 3 {'old weight': 9, ‘Weight’: 1.25}\n"),
        Arguments.of(IMAGE, "a,b,label,c,d\n0,0,7,0,0\n0,127.5,2,255,51\n"),
        Arguments.of(
            IMAGE, "pixel a,pixel b,pixel c,pixel d,the class\n0,0,0,0,7\n0,127.5,255,51,2\n"),
        Arguments.of(IMAGE, "a,b,c,d,label\n0,0,0,0,\n0,127.5,255,51,\n"),
        Arguments.of(IMAGE, "a,b,c,d,label\n0,0,0,0,7\n0,127.5,255,51,2\n"),
        Arguments.of(IMAGE, "label,0,1,2,3\n7,0,0,0,0\n2,0,127.5,255,51\n"),
        Arguments.of(GRAPH, "Graph 14\nsource;target;weight\n1;2;0,5\n;;\n2;3;1,25\n"),
        Arguments.of(GRAPH, "u,v,w\n\"0\", \"10\", 0.5,\n10,11,125E-2,\n"),
        Arguments.of(GRAPH, "% comment\n1\t2\t0,5\n2\t2\t9\n2\t3\t1,25\n"),
        Arguments.of(IMAGE, "Digits\nlabel;1x1;1x2;2x1;2x2\n7;0;0;0;0\n2;0;127,5;255;51\n;;;;\n"),
        Arguments.of(IMAGE, "0\t0\t0\t0\n0\t0.5\t1\t0.2\n"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void headingsAndOtherSeparatorsChangeNothing(Format format, String text) throws IOException {
    assertThat(read(format, text)).isEqualTo(read(format, format.clean()));
  }

  @Test
  void theCleanFilesSayWhatTheyShould() throws IOException {
    assertThat(read(OUTCOMES, OUTCOMES.clean())).hasToString("[0110, 1...]");
    assertThat(read(OBSERVABLE, OBSERVABLE.clean()))
        .isEqualTo(Observable.parse("0.5 Z0 Z1 - 1.25 X2"));
    assertThat(read(GRAPH, GRAPH.clean()))
        .isEqualTo(new Graph(3, List.of(new Graph.Edge(0, 1, 0.5), new Graph.Edge(1, 2, 1.25))));
    assertThat(read(GRAPH, "5 7\n7 9\n"))
        .isEqualTo(new Graph(3, List.of(new Graph.Edge(0, 1, 1), new Graph.Edge(1, 2, 1))));
    assertThat(read(IMAGE, IMAGE.clean())).isEqualTo("[[0.0, 0.5], [1.0, 0.2]]");
  }

  static Stream<Arguments> doubtful() {
    return Stream.of(
        Arguments.of(OUTCOMES, "O110\n0110\n", "line 1"),
        Arguments.of(OUTCOMES, "0110\n110\n", "line 2"),
        Arguments.of(OUTCOMES, "0110 first\n0110\n", "line 1"),
        Arguments.of(OUTCOMES, "a110\n0110\n", "line 1"),
        Arguments.of(OBSERVABLE, "sigma_z(0)\nZ1\n", "line 1"),
        Arguments.of(OBSERVABLE, "0.5Z0Z1 term\nZ1\n", "line 1"),
        Arguments.of(OBSERVABLE, "0,1,Z0\n", "not one term"),
        Arguments.of(OBSERVABLE, "1.25-,X2\n", "not one term"),
        Arguments.of(OBSERVABLE, "1,Z0\n,X2\n", "line 2"),
        Arguments.of(IMAGE, "0,0,9,0\n".repeat(4), "may be one image"),
        Arguments.of(IMAGE, "about 7,0,0,0,0\n2,0,0,0,0\n", "line 1"),
        Arguments.of(OBSERVABLE, "nan\nZ0\n", "line 1"),
        Arguments.of(OBSERVABLE, "Shift,1.5\nZ0,1\n", "line 1"),
        Arguments.of(OBSERVABLE, "Shift 2\nZ0\n", "line 1"),
        Arguments.of(OBSERVABLE, "Identity,n/a\nZ0,1\n", "line 1"),
        Arguments.of(OBSERVABLE, "Z1,\nZ0,1\n", "line 1"),
        Arguments.of(OUTCOMES, "bits,count\n011,\"1,250\"\n", "line 2"),
        Arguments.of(OBSERVABLE, "(0.5+1j) [Z0]", "imaginary"),
        Arguments.of(
            OBSERVABLE, "SparsePauliOp(['Z', ..., 'X'], coeffs=[1., ..., 2.])", "cut short"),
        Arguments.of(OUTCOMES, "bits,count\n011,1\n", "3 bits"),
        Arguments.of(OBSERVABLE, "Z0\n\nmore Z1\n", "line 3"),
        Arguments.of(GRAPH, "3 2\n1 2\n1 3\n", "may be an edge"),
        Arguments.of(GRAPH, "3 3\n1 2 1\n1 3 1\n", "announces 3 edges"),
        Arguments.of(GRAPH, "1 2 1,250\n", "thousands"),
        Arguments.of(GRAPH, "l 2 1\n2 3 1\n", "line 1"),
        Arguments.of(GRAPH, "1 2 #N/A\n2 3 #N/A\n", "line 1"),
        Arguments.of(GRAPH, "id,source,target\n1,10,20\n2,20,30\n", "By the header"),
        Arguments.of(GRAPH, "Unnamed: 0,source,target\n0,10,20\n1,20,30\n", "By the header"),
        Arguments.of(GRAPH, "weight,source,target\n5,10,\n7,20,\n", "By the header"),
        Arguments.of(GRAPH, "weight,source\n5,10\n7,20\n", "By the header"),
        Arguments.of(IMAGE, "label,a,b,c\n7,0,0,0\n2,0,9,0\n", "square number of pixels"),
        Arguments.of(IMAGE, "label,a,b,c,d\n7,0,0,0,\n2,0,9,0,\n", "square number of pixels"),
        Arguments.of(IMAGE, "0,1,2,3\n0,0,0,0\n0,9,0,0\n", "number the columns"),
        Arguments.of(IMAGE, "7,0,0,0,0\n", "no image 1"),
        Arguments.of(IMAGE, "7,0,0,0,0\n2,0,0,0\n", "line 2"),
        Arguments.of(IMAGE, "7,0,0,0,0\n2,0,,0,0\n", "Cell 3"));
  }

  @ParameterizedTest
  @MethodSource("doubtful")
  void whatIsWrongOrAmbiguousIsNamed(Format format, String text, String cause) {
    assertThatThrownBy(() -> read(format, text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(folder.resolve("file").toString())
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void mutationsGiveOnlyClearErrors(Format format) throws IOException {
    mutate(format, format.clean().getBytes(UTF_8));
  }

  @Test
  void binaryImagesAreReadAndSurviveMutation() throws IOException {
    byte[] idx =
        ByteBuffer.allocate(20)
            .putInt(0x803)
            .putInt(1)
            .putInt(2)
            .putInt(2)
            .put(new byte[] {0, 51, -1, 102})
            .array();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(idx);
    }
    List<byte[]> files = new ArrayList<>(List.of(idx, packed.toByteArray()));
    for (int type : new int[] {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_INT_RGB}) {
      BufferedImage image = new BufferedImage(2, 2, type);
      IntStream.range(0, image.getRaster().getNumBands())
          .forEach(
              band -> image.getRaster().setSamples(0, 0, 2, 2, band, new int[] {0, 51, 255, 102}));
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(image, "png", png);
      files.add(png.toByteArray());
    }
    Format binary =
        new Format("binary", file -> Arrays.deepToString(ImageFile.read(file, 0)), "", null);
    for (byte[] file : files) {
      assertThat(read(binary, file)).isEqualTo("[[0.0, 0.2], [1.0, 0.4]]");
      mutate(binary, file);
    }
  }

  private void mutate(Format format, byte[] clean) throws IOException {
    SplittableRandom random = new SplittableRandom(99);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      StringBuilder bytes = new StringBuilder(new String(clean, StandardCharsets.ISO_8859_1));
      for (int change = random.nextInt(3); change >= 0 && !bytes.isEmpty(); change--) {
        int at = random.nextInt(bytes.length());
        int from = random.nextInt(bytes.length());
        switch (random.nextInt(5)) {
          case 0 -> bytes.setCharAt(at, (char) random.nextInt(256));
          case 1 -> bytes.delete(at, at + random.nextInt(1, 9));
          case 2 -> bytes.insert(at, bytes.substring(from, Math.min(bytes.length(), from + 9)));
          case 3 ->
              bytes.insert(
                  at,
                  List.of("-", "e999", "99999999999", "\"", "null", ",", ";", "\n")
                      .get(random.nextInt(8)));
          default -> bytes.setLength(at);
        }
      }
      try {
        read(format, bytes.toString().getBytes(StandardCharsets.ISO_8859_1));
      } catch (IllegalArgumentException e) {
        assertThat(e.getMessage())
            .as(bytes.toString())
            .startsWith(folder.resolve("file") + ": ")
            .matches("(?s).*[.;]")
            .doesNotContain("Exception", "java.", "\n")
            .hasSizeLessThan(700);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(300);
  }
}
