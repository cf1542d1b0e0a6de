package org.shredgw.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.GroundState;
import org.shredgw.engine.Engine;
import org.shredgw.grid.GridStates;
import org.shredgw.grid.waves.QMesh;
import org.shredgw.math.ComplexArray;
import org.shredgw.math.Vector3;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.SelfEnergy;
import org.shredgw.settings.Settings;

/** P and W stand alone: they can be taken apart, built again, saved, and used with other states and energies. */
class RecordsTest {
    private static final String BASE = "screening.cutoff=1.7 Ha bands=16 states.bands=4-5 states.kpoints=0 0 0";
    private static final Engine ENGINE = Solved.TWO_THREADS.engine();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"false, modes", "true, modes", "false, godby-needs", "true, full-frequency"})
    void polarizabilitySurvivesPlainArraysAndAFile(boolean atGamma, String poles) throws IOException {
        Plan plan = plan(crystal(atGamma), "screening.poles=" + poles);
        Polarizability p = Stages.polarizability(plan, ENGINE);
        p.save(folder.resolve("p"));
        Polarizability loaded = Polarizability.load(folder.resolve("p"));
        Polarizability rebuilt = Polarizability.of(loaded.waves(), loaded.frequencies(), new Polarizability.Source() {
            @Override
            public ComplexArray matrix(int q, int sample) {
                return loaded.matrix(q, sample);
            }

            @Override
            public double[][] head(int sample) {
                return loaded.head(sample);
            }

            @Override
            public ComplexArray wings(int sample) {
                return loaded.wings(sample);
            }
        });

        assertSame(plan, Stages.dielectric(p, plan, ENGINE), Stages.dielectric(rebuilt, plan, ENGINE), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"false, modes", "true, modes", "false, godby-needs"})
    void screeningSurvivesPlainArraysAndAFile(boolean atGamma, String poles) throws IOException {
        Plan plan = plan(crystal(atGamma), "screening.poles=" + poles);
        Screening w = screening(plan);
        w.save(folder.resolve("w"));
        Screening loaded = Screening.load(folder.resolve("w"));
        Screening refitted = Screening.fromInverse(
                loaded.waves(),
                plan.poleFit(),
                Solved.TWO_THREADS,
                (q, sample) -> loaded.inverse(q, plan.frequencies().get(sample).omega()));

        assertSame(plan, w, loaded, 1e-6);
        assertEquals(w.epsilonInfinityNoLocalFields(), loaded.epsilonInfinityNoLocalFields());
        // A fit of Godby and Needs' poles gives back neither the fallback poles nor complex ratios.
        assertSame(plan, w, refitted, poles.equals("modes") ? 0.1 : 1);
        assertThrows(IOException.class, () -> Polarizability.load(folder.resolve("w")));
    }

    /** With one pole for each wave, b = √(ω/2) e_G, the static screening is perfect: ε⁻¹(iu) = u²/(u² + ω²). */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void givenModesHaveTheirOwnInverse(boolean atGamma) {
        QMesh waves = plan(crystal(atGamma), "symmetry=true").waves();
        List<double[]> energies = new ArrayList<>();
        List<ComplexArray> vectors = new ArrayList<>();
        for (int q = 0; q < waves.size(); q++) {
            double[] poles = Arrays.stream(waves.waveVectors(q))
                    .mapToDouble(k -> 0.5 + Vector3.of(k).norm())
                    .toArray();
            ComplexArray b =
                    new ComplexArray(new double[poles.length][poles.length], new double[poles.length][poles.length]);
            IntStream.range(0, poles.length).forEach(g -> b.im()[g][g] = Math.sqrt(poles[g] / 2));
            energies.add(poles);
            vectors.add(b);
        }
        int last = waves.size() - 1;
        ComplexArray inverse = Screening.fromModes(waves, energies, vectors).inverse(last, 1);

        for (int g = 0; g < inverse.rows(); g++) {
            double[] row = new double[inverse.rows()];
            row[g] = 1 / (1 + Math.pow(energies.get(last)[g], 2));
            assertArrayEquals(row, inverse.re()[g], 1e-12);
            assertArrayEquals(new double[row.length], inverse.im()[g], 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "minimax"})
    void theEnergiesOfThePropagatorAreAnArgument(String rule) {
        GroundState run = crystal(false);
        double[][][] opened = run.energies();
        Arrays.stream(opened[0]).forEach(point -> Arrays.setAll(point, n -> point[n] + (n < 4 ? 0.3 : 0.35)));
        Plan plan = plan(run, "quadrature=" + rule);
        Screening w = screening(plan);

        List<QuasiparticleState> moved = SelfEnergy.run(
                        plan.selfEnergy(),
                        plan.states().levels().withEnergies(opened).orElseThrow(),
                        w,
                        plan.blocking(),
                        ENGINE)
                .states();
        List<QuasiparticleState> own = Stages.selfEnergy(w, plan(run.withEnergies(opened), "quadrature=direct"), ENGINE)
                .states();
        List<QuasiparticleState> unmoved = Stages.selfEnergy(w, plan, ENGINE).states();

        for (int n = 0; n < 2; n++) {
            assertEquals(own.get(n).sigmaC(), moved.get(n).sigmaC(), Units.fromEv(0.001));
            assertEquals(own.get(n).eQp(), moved.get(n).eQp(), Units.fromEv(0.005));
            assertEquals(unmoved.get(n).eDft(), moved.get(n).eDft());
            assertNotEquals(unmoved.get(n).sigmaC(), moved.get(n).sigmaC(), Units.fromEv(0.005));
        }
    }

    /** Σc sums over W's points q alone, and the states at Γ − q are on the coarse mesh too. */
    @Test
    void theMeshAndCutoffOfTheScreeningAreItsOwn() {
        Plan coarse = plan(crystal(false), "screening.cutoff=1.2 Ha quadrature=direct tolerance=1e-5");
        Plan fine = plan(Model.zincblende().mesh(4, 4, 4).build(), "tolerance=1e-4 quadrature=minimax");
        Screening w = screening(coarse);

        List<QuasiparticleState> expected = Stages.selfEnergy(w, coarse, ENGINE).states();
        List<QuasiparticleState> found = Stages.selfEnergy(w, fine, ENGINE).states();

        for (int n = 0; n < 2; n++) {
            assertEquals(expected.get(n).sigmaC(), found.get(n).sigmaC(), Units.fromEv(0.001));
        }
        Screening richer = screening(plan(crystal(false), "symmetry=true"));
        assertThrows(InputException.class, () -> Stages.selfEnergy(richer, coarse, ENGINE));
    }

    private static GroundState crystal(boolean atGamma) {
        return atGamma
                ? Model.distorted().realAtGamma().build()
                : Model.zincblende().build();
    }

    private static Plan plan(GroundState run, String more) {
        Settings settings = Solved.settings(BASE, more);
        return Plan.of(GridStates.of(run, settings, Solved.TWO_THREADS), settings, Solved.TWO_THREADS);
    }

    private static Screening screening(Plan plan) {
        return Stages.dielectric(Stages.polarizability(plan, ENGINE), plan, ENGINE);
    }

    private static void assertSame(Plan plan, Screening expected, Screening found, double millielectronvolts) {
        assertEquals(
                0,
                Solved.difference(
                        Stages.selfEnergy(expected, plan, ENGINE).states(),
                        Stages.selfEnergy(found, plan, ENGINE).states()),
                millielectronvolts);
    }
}
