package io.navrig;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A stage may use only those before it. */
    private static final List<String> FLOW = List.of(
            "accel",
            "core",
            "input",
            "format",
            "setup",
            "drive",
            "simulate",
            "fault",
            "rf",
            "protocol",
            "link",
            "wire",
            "journal",
            "pace",
            "device",
            "control",
            "check",
            "config",
            "evidence",
            "export",
            "bench",
            "evaluate",
            "report",
            "benchmark",
            "doctor",
            "cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.navrig");

    @Test
    void everyPackageHasItsPlaceInTheFlow() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackageName)
                        .map(name -> name.split("\\.")[2])
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(FLOW);
        for (int i = 0; i < FLOW.size() - 1; i++) {
            assertHolds(noClasses()
                    .that()
                    .resideInAPackage(stage(FLOW.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(FLOW.stream()
                            .skip(i + 1L)
                            .map(ArchitectureTest::stage)
                            .toArray(String[]::new)));
        }
    }

    @Test
    void packagesHaveNoCycles() {
        assertHolds(slices().matching("io.navrig.(**)").should().beFreeOfCycles());
    }

    @Test
    void verdictsAndEstimatesDependOnNoClockAndNoBench() {
        String[] pure = Stream.of("accel", "core", "simulate", "fault", "rf", "wire", "check", "evaluate", "report")
                .map(ArchitectureTest::stage)
                .toArray(String[]::new);
        assertHolds(noClasses()
                .that()
                .resideInAnyPackage(pure)
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage(stage("bench"), "com.fazecast.."));
    }

    @Test
    void theReferenceReceiverCannotSeeTheDriveOrItsFaults() {
        assertHolds(noClasses()
                .that()
                .resideInAPackage(stage("device"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(stage("drive"), stage("simulate"), stage("fault")));
    }

    private static void assertHolds(ArchRule rule) {
        assertThat(rule.evaluate(PRODUCT).getFailureReport().getDetails()).isEmpty();
    }

    private static String stage(String name) {
        return "io.navrig." + name + "..";
    }
}
