package org.nfnet.tests.library;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;
import org.nfnet.error.UnsupportedException;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.plan.Planner;

/** The rules of docs/development/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("org.nfnet");
  private static final String[] API = {
    "org.nfnet",
    "org.nfnet.circuit..",
    "org.nfnet.measure",
    "org.nfnet.train",
    "org.nfnet.error",
    "org.nfnet.kernel..",
    "org.nfnet.check.internal",
    "org.nfnet.form.internal",
    "org.nfnet.internal.."
  };
  private static final String[] FOR_BACKENDS = {
    "org.nfnet.kernel..", "org.nfnet.error", "org.nfnet.check.internal", "org.nfnet.form.internal"
  };

  /** The packages of the engine, each of which may use only those before it. */
  private static final List<String> ENGINE =
      List.of(
          "job",
          "readout",
          "lower",
          "cone",
          "route",
          "rproduct",
          "schedule",
          "dense",
          "window",
          "gaussian",
          "spectral",
          "band",
          "trajectory",
          "vector",
          "interaction",
          "plan",
          "question",
          "backend");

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
    allow(new String[] {"org.nfnet.compiler.."}, API, "org.nfnet.io.internal.text");
    allow(
        new String[] {"org.nfnet.io.."},
        API,
        "org.nfnet.compiler..",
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
    assertThat(PRODUCT.getPackage("org.nfnet.internal").getSubpackages())
        .map(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(ENGINE);
    String[] packages =
        ENGINE.stream().map(name -> "org.nfnet.internal." + name).toArray(String[]::new);
    for (int i = 0; i + 1 < packages.length; i++) {
      noClasses()
          .that()
          .resideInAPackage(packages[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(packages, i + 1, packages.length))
          .check(PRODUCT);
    }
  }

  @Test
  void noPackagesFormACircle() {
    // The public circuits hold steps, which hold the public gates.
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            JavaClass.Predicates.resideInAPackage("org.nfnet.circuit"),
            JavaClass.Predicates.resideInAPackage("org.nfnet.circuit.internal"))
        .check(PRODUCT);
  }

  /** Routes decline, or name a limit. */
  @Test
  void inTheEngineOnlyThePlannerRefuses() {
    noClasses()
        .that()
        .resideInAnyPackage("org.nfnet", "org.nfnet.internal..")
        .and()
        .doNotBelongToAnyOf(Planner.class, Declined.class)
        .should()
        .callConstructor(UnsupportedException.class, String.class)
        .check(PRODUCT);
  }

  @Test
  void theCheckerKnowsNothingOfTheSearch() {
    noClasses()
        .that()
        .resideInAPackage("org.nfnet.compiler.internal.check")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.nfnet.compiler.internal.search")
        .check(PRODUCT);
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
  void onlyLoweringKnowsTheFrame() {
    noClasses()
        .that()
        .resideInAnyPackage("org.nfnet", "org.nfnet.internal..")
        .and()
        .resideOutsideOfPackages("org.nfnet.internal.readout", "org.nfnet.internal.lower")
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
