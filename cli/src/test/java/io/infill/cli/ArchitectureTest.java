package io.infill.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.random.RandomGenerator;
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
            io.infill.core..    | io.infill.text.. io.infill.proto.. io.infill.db.. io.infill.service.. io.infill.worker.. io.infill.cli.. org.springframework.. java.nio.file.. java.time.. java.sql..
            io.infill.text..    | io.infill.core.. io.infill.proto.. io.infill.db.. io.infill.service.. io.infill.worker.. io.infill.cli..
            io.infill.db..      | io.infill.core.. io.infill.proto.. io.infill.service.. io.infill.worker.. io.infill.cli.. org.springframework..
            io.infill.worker..  | io.infill.core.. io.infill.db.. io.infill.service.. io.infill.cli.. org.springframework.. java.sql..
            io.infill.service.. | io.infill.worker.. io.infill.cli..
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

    @ParameterizedTest
    @ValueSource(strings = {"core", "service", "worker", "cli"})
    void packagesHaveNoCycles(String module) {
        slices().matching("io.infill." + module + ".(*)..")
                .should()
                .beFreeOfCycles()
                .check(INFILL);
    }
}
