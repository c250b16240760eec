package io.daycurve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath(Path.of("target/classes"));

    /** Top to bottom. The classes generated from the schemas count as part of {@code wire}. */
    private static final List<String> PACKAGES = List.of(
            "cli",
            "web",
            "embedded",
            "streams",
            "wire",
            "avro",
            "backtest",
            "feed",
            "forecast",
            "curve",
            "stats",
            "market");

    @Test
    void everyPackageHasItsPlace() {
        assertThat(PRODUCT.getPackage("io.daycurve").getSubpackages())
                .allSatisfy(found -> assertThat(found.getRelativeName()).isIn(PACKAGES));
    }

    @Test
    void importsPointDownOnly() {
        for (int row = 1; row < PACKAGES.size(); row++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(patterns(PACKAGES.get(row)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(patterns(PACKAGES.subList(0, row).toArray(String[]::new)))
                    .check(PRODUCT);
        }
        noClasses()
                .that()
                .resideInAnyPackage(patterns("stats"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(patterns("market"))
                .check(PRODUCT);
    }

    @Test
    void theRulesAndThePageKnowNothingOfKafkaOrAvro() {
        noClasses()
                .that()
                .resideInAnyPackage(patterns("web", "backtest", "feed", "forecast", "curve", "stats", "market"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..", "org.apache.avro..", "io.daycurve.avro..")
                .check(PRODUCT);
    }

    private static String[] patterns(String... names) {
        return Stream.of(names).map(name -> "io.daycurve." + name + "..").toArray(String[]::new);
    }
}
