package org.nfnet.tests.library;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.FrameParts;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.nfnet");
  private static final String[] API = {
    "org.nfnet",
    "org.nfnet.circuit..",
    "org.nfnet.measure",
    "org.nfnet.train",
    "org.nfnet.error",
    "org.nfnet.kernel..",
    "org.nfnet.check.internal",
    "org.nfnet.internal.."
  };
  private static final String[] FOR_BACKENDS = {
    "org.nfnet.kernel..", "org.nfnet.error", "org.nfnet.check.internal"
  };

  private static void allow(String[] module, String[] ours, String... libraries) {
    String[] allowed =
        Stream.of(module, ours, libraries, new String[] {"java..", "javax..", "org.jspecify.."})
            .flatMap(Arrays::stream)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAnyPackage(module)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void modulesDependOnlyDownwards() {
    allow(API, API);
    allow(
        new String[] {"org.nfnet.cpu.."},
        FOR_BACKENDS,
        "org.nd4j..",
        "org.bytedeco..",
        "jdk.incubator.vector",
        "com.sun.management");
    allow(new String[] {"org.nfnet.cuda.."}, FOR_BACKENDS, "jcuda..");
    allow(
        new String[] {"org.nfnet.io.."},
        API,
        "com.fasterxml.jackson.core..",
        "org.antlr..",
        "org.apache.commons.csv");
    noClasses()
        .that()
        .resideInAPackage("org.nfnet.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nfnet.cpu..", "org.nfnet.cuda..", "org.nfnet.kernel")
        .check(PRODUCT);
  }

  @Test
  void theEngineFlowsOneWay() {
    slices().matching("org.nfnet.internal.(*)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheFacadeReachesIntoTheEngine() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.nfnet", "org.nfnet.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.nfnet.internal..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheReadoutKnowsTheFrame() {
    noClasses()
        .that()
        .resideInAnyPackage("org.nfnet", "org.nfnet.internal..")
        .and()
        .resideOutsideOfPackage("org.nfnet.internal.readout")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Frame.class, FrameParts.class)
        .check(PRODUCT);
  }

  @Test
  void theLibraryPrintsNothing() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.nfnet.cli..", "org.nfnet.bench..", "org.nfnet.examples")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void noInternalTypeShowsInTheApi() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        !type.getName().contains(".internal.")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .contains(Circuit.class.getName())
        .noneMatch(name -> name.contains(".internal."));
  }
}
