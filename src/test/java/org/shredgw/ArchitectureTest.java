package org.shredgw;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.shredgw.camel.StageCall;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;
import org.shredgw.core.files.Folders;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.polarizability.Frequency;
import org.shredgw.screening.PoleFit;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.study.Stage;

class ArchitectureTest {
    /** The five floors: foundation, mean field, GW, study and product. A package uses only those before it. */
    private static final List<List<String>> FLOORS = List.of(
            List.of("core", "settings", "math", "crystal", "engine"),
            List.of("dft", "hamiltonian"),
            List.of("grid", "quadrature", "propagator", "coulomb", "polarizability", "screening", "selfenergy", "plan"),
            List.of("bands", "study"),
            List.of("structure", "report", "job", "camel", "cli"));

    private static final List<String> LAYERS =
            FLOORS.stream().flatMap(List::stream).toList();

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.shredgw");

    @Test
    void packagesUseOnlyEarlierOnes() {
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(CODE);
        }
    }

    @Test
    void everyPackageIsOnAFloor() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(CODE);
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, Long> counts = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getSimpleName, Collectors.counting()));
        counts.values().removeIf(count -> count == 1);
        assertEquals(Map.of(), counts);
    }

    /** Through any chain of fields, so that each is freed when its successor exists. */
    @Test
    void theLastThreeRecordsHoldNoEarlierOne() {
        List<Class<?>> records =
                Arrays.stream(Stage.values()).<Class<?>>map(Stage::output).toList();
        for (int last = Stage.POLARIZABILITY.ordinal(); last < records.size(); last++) {
            Set<JavaClass> held = new HashSet<>();
            addHeld(CODE.get(records.get(last)), held);
            for (Class<?> earlier : records.subList(0, last)) {
                assertFalse(held.contains(CODE.get(earlier)), records.get(last) + " holds " + earlier);
            }
        }
    }

    @Test
    void theOutsideProjectImportsOnlyPublicTypes() throws IOException {
        List<String> imported = new ArrayList<>();
        for (Path file : Folders.filesBelow(Path.of("src/it/host/src"))) {
            Pattern.compile("import (org\\.shredgw[\\w.]+);")
                    .matcher(Files.readString(file))
                    .results()
                    .forEach(match -> imported.add(match.group(1)));
        }
        assertTrue(imported.contains(Screening.class.getName()));
        assertEquals(
                List.of(),
                imported.stream()
                        .filter(name -> !CODE.get(name).isAnnotatedWith(PublicApi.class))
                        .toList());
    }

    @Test
    void theStagesRecordsPromiseOnlyPublicTypes() {
        List<String> leaks = new ArrayList<>();
        Stream<Class<?>> parts =
                Stream.of(QMesh.class, PoleFit.class, Frequency.class, QuasiparticleState.class, StageCall.class);
        Stream.concat(Arrays.stream(Stage.values()).map(Stage::output), parts)
                .map(CODE::get)
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member ->
                        member.getModifiers().contains(JavaModifier.PUBLIC) && !member.isAnnotatedWith(Internal.class))
                .forEach(member -> member.getAllInvolvedRawTypes().stream()
                        .filter(type -> type.getName().startsWith("org.shredgw") && !isPublicApi(type))
                        .forEach(type -> leaks.add(member.getFullName() + " has " + type.getSimpleName())));
        assertEquals(List.of(), leaks);
    }

    @Test
    void thePhysicsDoesNotKnowCamel() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("camel", "cli")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.camel..")
                .check(CODE);
    }

    /** Any other library must be added to engine.spark.ShippedJars too. */
    @Test
    void theStagesUseOnlyLibrariesThatExecutorsHave() {
        String known = "org.shredgw.. java.. javax.. org.w3c.. org.xml.. org.jspecify.. org.slf4j.."
                + " org.bytedeco.. io.jhdf.. org.apache.commons.math3..";
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("study") + 1)))
                .and()
                .resideOutsideOfPackages("org.shredgw.engine.spark", "org.shredgw.bands")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(known.split(" "))
                .check(CODE);
    }

    @Test
    void theLibraryLeavesTheJvmToItsHost() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(List.of("cli")))
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "gc")
                .orShould()
                .callMethod(Runtime.class, "gc")
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .orShould()
                .callMethod(Runtime.class, "addShutdownHook", Thread.class)
                .orShould()
                .callMethod(System.class, "setProperty", String.class, String.class)
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CODE);
    }

    private static boolean isPublicApi(JavaClass type) {
        return type.isAnnotatedWith(PublicApi.class)
                || (!type.isAnnotatedWith(Internal.class)
                        && type.getEnclosingClass()
                                .map(ArchitectureTest::isPublicApi)
                                .orElse(false));
    }

    private static void addHeld(JavaClass type, Set<JavaClass> held) {
        if (type.getName().startsWith("org.shredgw") && held.add(type)) {
            type.getAllSubclasses().forEach(kind -> addHeld(kind, held));
            type.getFields().forEach(field -> field.getAllInvolvedRawTypes().forEach(part -> addHeld(part, held)));
        }
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "org.shredgw." + name + "..").toArray(String[]::new);
    }
}
