package io.infill.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses INFILL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.infill");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            io.infill.core..    | io.infill.text.. io.infill.job.. io.infill.proto.. io.infill.db.. io.infill.service.. io.infill.worker.. io.infill.cli.. org.springframework.. java.nio.file.. java.time.. java.sql..
            io.infill.text..    | io.infill.core.. io.infill.job.. io.infill.proto.. io.infill.db.. io.infill.service.. io.infill.worker.. io.infill.cli..
            io.infill.job..     | io.infill.proto.. io.infill.db.. io.infill.service.. io.infill.worker.. io.infill.cli.. org.springframework.. java.sql.. io.grpc..
            io.infill.db..      | io.infill.core.. io.infill.job.. io.infill.proto.. io.infill.service.. io.infill.worker.. io.infill.cli.. org.springframework..
            io.infill.worker..  | io.infill.core.. io.infill.job.. io.infill.db.. io.infill.service.. io.infill.cli.. org.springframework.. java.sql..
            io.infill.service.. | io.infill.worker.. io.infill.extension.. io.infill.cli..
            io.infill.extension.. | io.infill.cli..
            io.infill.airfoil.. | io.infill.cli.. io.infill.db.. org.springframework..
            io.infill.airfoil.geometry | io.infill.airfoil.xfoil io.infill.airfoil.commands io.infill.extension.. io.infill.job..
            io.infill.airfoil.xfoil | io.infill.airfoil.commands io.infill.extension.. io.infill.job.. io.infill.service..
            """)
    void moduleUsesOnlyWhatItMay(String module, String forbidden) {
        noClasses()
                .that()
                .resideInAPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden.split(" "))
                .check(INFILL);
    }

    @Test
    void coreHasNoClockFilesOrSharedRandomState() {
        noClasses()
                .that()
                .resideInAPackage("io.infill.core..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.File.*|.*ThreadLocalRandom")
                .check(INFILL);
        noFields()
                .that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAPackage("io.infill.core..")
                .should()
                .haveRawType(JavaClass.Predicates.assignableTo(RandomGenerator.class)
                        .or(JavaClass.Predicates.resideInAPackage("org.apache.commons.rng..")))
                .check(INFILL);
    }

    @Test
    void publicInterfaceStandsAlone() {
        classes()
                .that()
                .resideInAPackage("io.infill.core.api")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.infill.core.api", "java..", "org.jspecify..", "")
                .check(INFILL);
    }

    @Test
    void jobKnowsOnlyThePublicInterfaceOfTheCore() {
        noClasses()
                .that()
                .resideInAPackage("io.infill.job..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("io.infill.core..")
                        .and(JavaClass.Predicates.resideOutsideOfPackage("io.infill.core.api")))
                .check(INFILL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            service | InfillService ServiceOptions Tokens Tasks CsvImport
            worker  | BuiltIns Commands Evaluator Outcome RunFolders Worker WorkerOptions
            """)
    void commandLineUsesOnlyEntryClasses(String module, String entries) {
        String entry = ".*\\.(" + entries.replace(' ', '|') + ")(\\$.*)?";

        DescribedPredicate<JavaClass> inner = JavaClass.Predicates.resideInAPackage("io.infill." + module + "..")
                .and(DescribedPredicate.describe(
                        "are no entry class", type -> !type.getName().matches(entry)));
        noClasses()
                .that()
                .resideInAnyPackage("io.infill.cli..", "io.infill.extension..")
                .should()
                .dependOnClassesThat(inner)
                .check(INFILL);
    }

    @Test
    void onlyTheLaunchersListNamesTheAirfoils() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.infill.airfoil..", "io.infill.cli.extensions")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.infill.airfoil..")
                .check(INFILL);
    }

    /** It would hide a dependency from the rules above. Only the core finds its methods that way, which users may add to. */
    @Test
    void nothingIsFoundThroughAServiceLoader() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.infill.core.api")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ServiceLoader.class)
                .check(INFILL);
    }

    @Test
    void theDashboardsOwnFilesKnowNoAirfoil() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../optimizer-service/src/main"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContainIgnoringCase("airfoil"));
        }
    }

    @ParameterizedTest
    @CsvSource({"io.infill.core.auto.., io.infill.core.published..", "io.infill.core.published.., io.infill.core.auto.."
    })
    void defaultMethodAndPublishedOnesStayApart(String user, String used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(used)
                .check(INFILL);
    }

    @Test
    void noNameStandsForTwoClasses() {
        assertThat(INFILL.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getPackageName().startsWith("io.infill.proto"))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "core",
                "core.auto",
                "core.math",
                "core.published",
                "text",
                "job",
                "service",
                "service.store",
                "service.web",
                "worker",
                "airfoil",
                "cli"
            })
    void packagesHaveNoCycles(String module) {
        slices().matching("io.infill." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(INFILL);
    }
}
