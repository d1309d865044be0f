package org.nfnet.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.measure.Observable;

/**
 * The one rule of all readers: a row or a column that could be data is read or refused, never
 * skipped.
 */
class RowsThatCouldBeDataTest {
  @TempDir Path folder;

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("file"), lines.replace("\\n", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (1.5+0j) [] +\\n(0.5+0j) [Z0]
          1.5 [] +\\n0.5 [Z0]
          1.500*I\\n0.5*Z(q(0))
          (1.5)*I\\n0.5*Z(q(0))
          np.float64(1.5) [] +\\n0.5 [Z0]
          1.5*I +\\n0.5*Z(0)
          1.5\\n0.5 Z0
          I0\\n0.5\\n0.5 Z0
          Hamiltonian of 1 qubit\\n1.5 I\\n0.5 Z0
          [('', [], np.complex128(1.5+0j)), ('Z', [np.int64(0)], np.complex128(0.5+0j))]
          [('I', np.complex128(1.5+0j)),\\n ('Z', np.complex128(0.5+0j))]
          """)
  void aConstantThatComesFirstIsATerm(String text) throws IOException {
    assertThat(ObservableFile.read(file(text))).isEqualTo(Observable.parse("1.5 + 0.5 Z0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H = 1.5",
        "Hamiltonian = -1.5e0 I",
        "offset: 2",
        "1.5eV",
        "n/a,I",
        ",I",
        "about 1.5,I"
      })
  void aFirstRowThatMayBeAConstantIsNoTitle(String first) {
    assertThatThrownBy(() -> ObservableFile.read(file(first + "\\n+ 0.5 Z0")))
        .hasMessageContaining("line 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,5kg\\n2,3,7kg",
        "1,2,USD 5\\n2,3,USD 7",
        "1,2,5 km\\n2,3,unknown",
        "0,1,2\\n1,2,0.5",
        "u,v,weight\\n1,2,heavy\\n2,3,light",
        "1a,2b\\n2,3"
      })
  void aGraphWithDoubtfulCellsIsRefused(String text) {
    assertThatThrownBy(() -> Graph.read(file(text))).hasMessageContaining("line ");
  }

  private List<String> counts(String text) throws IOException {
    return OutcomeFile.readCounts(file(text), CircuitFile.parse("qreg q[4];"), BitOrder.OF_FILE)
        .stream()
        .map(row -> row.outcome() + ":" + row.count().orElseThrow())
        .toList();
  }

  @Test
  void keysAreHexadecimalOrRepeatsForAWholeFile() throws IOException {
    assertThat(counts("0x4,5\\n1x4,7")).containsExactly("0000:5", "1111:7");
    assertThat(counts("0x4,5\\n0xc,7")).containsExactly("0010:5", "0011:7");
    assertThatThrownBy(() -> counts("0x4,5"))
        .hasMessageContaining("hexadecimal number, or a 0 repeated");
    assertThatThrownBy(() -> counts("0x1f,5")).hasMessageContaining("needs 5 bits");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "outcome,count,prob\\n0011,50,0.4",
        "prob;bitstring;count\\n0,4;0011;50",
        "run,state,shots,count\\n1,00 11,120,50",
        "a,b,count,share\\n00,11,50,1",
        "outcome count p\\n0011 50 0.4"
      })
  void countsMayHaveFurtherColumns(String text) throws IOException {
    assertThat(counts(text)).containsExactly("0011:50");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "p0,p1,p2,p3,y\\n0,1,0,1,7\\n0,255,0,0,3",
        "p0,p1,p2,p3,kind\\n0,1,0,1,7\\n0,255,0,0,3",
        "7,0,1,0,1\\n3,0,255,0,0"
      })
  void anImageTableHasOneLabelColumnAndOneScale(String text) throws IOException {
    assertThat(ImageFile.read(file(text), 0))
        .isDeepEqualTo(new double[][] {{0, 1 / 255.0}, {0, 1 / 255.0}});
  }

  @Test
  void aLabelThatMayBeAtEitherEndIsRefused() {
    assertThatThrownBy(() -> ImageFile.read(file("0,90,200,0,7\\n0,0,200,9,2\\n0,255,0,0,1"), 0))
        .hasMessageContaining("first cell or the last");
  }

  @Test
  void blackOnTransparentIsReadAsItsInk() throws IOException {
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(1, 0, 0xff000000);
    ImageIO.write(image, "png", folder.resolve("ink.png").toFile());
    assertThat(ImageFile.read(folder.resolve("ink.png"), 0)).isDeepEqualTo(new double[][] {{0, 1}});
  }
}
