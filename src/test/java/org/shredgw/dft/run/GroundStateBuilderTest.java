package org.shredgw.dft.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.dft.BlochStates;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Fixtures;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.PlaneWaveStates;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.engine.Resident;
import org.shredgw.engine.Resources;
import org.shredgw.engine.Threads;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.settings.Settings;
import org.shredgw.study.Driver;

class GroundStateBuilderTest {
    private static final Resources RESOURCES = Resources.local(1, 1L << 30);

    @ParameterizedTest
    @CsvSource({"silicon-small, 20", "espresso-gamma, 8"})
    void aRunRebuiltFromItsArraysGivesTheSameQuasiparticles(String fixture, String bands) {
        GroundState run = Fixtures.read(Fixtures.fixture(fixture));
        Settings settings = Settings.of(Map.of("bands", bands, "screening.cutoff", "1.5 Ha"));

        assertArrayEquals(
                quasiparticles(run, settings),
                quasiparticles(takeApart(run).build(Threads.ONE), settings),
                Units.fromEv(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"espresso-collinear/run.save", "espresso-magnet", "abinit-aluminium", "scf-magnet"})
    void spinAndSymmetrySurviveTheRoundTrip(String fixture) {
        GroundState run = Fixtures.read(Fixtures.fixture(fixture));
        GroundState rebuilt = takeApart(run).build(Threads.ONE);

        assertEquals(run.bands().spin(), rebuilt.bands().spin());
        assertEquals(run.bands().filling(), rebuilt.bands().filling());
        assertEquals(run.kPoints().group().size(), rebuilt.kPoints().group().size());
        assertArrayEquals(run.kPointWeights(), rebuilt.kPointWeights(), 1e-12);
        Fixtures.assertSameVxc(run, rebuilt, 2, 1e-12);
    }

    @Test
    void theStatesAndVelocitiesCanBeSentToAnotherProcess() throws Exception {
        GroundState run = Fixtures.read(Fixtures.SILICON);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject((Resident) takeApart(run).build(Threads.ONE).wavefunctions());
        }
        Object sent = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        try (BlochStates own = run.wavefunctions().load(0, 1, 6);
                BlochStates copy = ((Wavefunctions) sent).load(0, 1, 6)) {
            ComplexMatrix expected = run.nonlocalVelocity()
                    .orElseThrow()
                    .elements(0, 1, own, own)
                    .get(0);
            ComplexMatrix found =
                    ((NonlocalVelocity) sent).elements(0, 1, copy, copy).get(0);
            assertArrayEquals(expected.re().row(0), found.re().row(0), 1e-12);
        }
    }

    @Test
    void aRigidShiftOfAllEnergiesLeavesTheUnrenormalisedEnergyAlone() {
        GroundState run = Fixtures.read(Fixtures.SILICON);
        double[][][] energies = run.energies();
        Arrays.stream(energies[0]).forEach(point -> Arrays.setAll(point, band -> point[band] + 0.1));
        GroundState shifted = run.withEnergies(energies);

        assertEquals(run.energies()[0][1][2] + 0.1, shifted.energies()[0][1][2], 1e-12);
        assertEquals(run.vxc(0, 1, 3)[2] + 0.1, shifted.vxc(0, 1, 3)[2], 1e-12);
        energies[0][1][2] = 5;
        assertRefused(() -> run.withEnergies(energies), "out of order");
        assertRefused(() -> run.withEnergies(new double[1][2][44]), "1 x 3 x 44");
    }

    @Test
    void theReadersChecksApply() {
        GroundState run = Fixtures.read(Fixtures.SILICON);
        PlaneWaveStates states = run.states(0, 0, 44);
        states.components().get(0).re()[3][0] += 0.5;
        double[] energies = run.energies()[0][0];

        assertRefused(
                () -> takeApart(run).states(0, 0, energies, energies, states).build(Threads.ONE), "not normalised");
        assertRefused(() -> takeApart(run).electrons(100).build(Threads.ONE), "cannot hold");
        assertRefused(() -> takeApart(run).cutoff(1).build(Threads.ONE), "do not match the cell and the cutoff");
        assertRefused(() -> takeApart(run).kPoint(new double[3], 1).build(Threads.ONE), "at k point 3");
        assertRefused(
                () -> takeApart(run).atom("Si", new double[] {0.1, 0.2, 0.4}).build(Threads.ONE),
                "a symmetry that the atoms");
    }

    private static void assertRefused(Runnable work, String phrase) {
        String message = assertThrows(InputException.class, work::run).getMessage();
        assertTrue(message.contains(phrase), message);
    }

    private static GroundStateBuilder takeApart(GroundState run) {
        GroundStateBuilder builder = new GroundStateBuilder(Path.of("arrays"), "test", "LDA")
                .lattice(run.latticeVectors())
                .cutoff(run.cutoff())
                .electrons(run.electrons())
                .mesh(run.meshPoints());
        for (int atom = 0; atom < run.atomSpecies().size(); atom++) {
            builder.atom(run.atomSpecies().get(atom), run.atomPositions()[atom]);
        }
        run.symmetries().forEach(builder::symmetry);
        Filling filling = run.bands().filling();
        filling.moment().ifPresent(builder::fixedMoment);
        if (filling.smearing() == Filling.Smearing.FERMI_DIRAC) {
            builder.fermiDiracSmearing(filling.width());
        } else if (filling.smearing() == Filling.Smearing.GAUSSIAN) {
            builder.gaussianSmearing(filling.width());
        }
        if (run.spinorComponents() == 2) {
            builder.spinors(
                    run.kPoints().group().stream().noneMatch(s -> s.reversed().isIdentity()), true);
        }
        run.source()
                .pseudopotentials()
                .forEach(file -> file.name()
                        .map(run.source().path()::resolve)
                        .filter(Files::exists)
                        .ifPresent(path -> builder.pseudopotential(file.species(), path)));
        double[][][] energies = run.energies();
        for (int point = 0; point < run.storedKPoints().length; point++) {
            builder.kPoint(run.storedKPoints()[point], run.kPointWeights()[point]);
            for (int spin = 0; spin < run.spinChannels(); spin++) {
                int count = energies[spin][point].length;
                builder.states(
                        spin,
                        point,
                        energies[spin][point],
                        run.vxc(spin, point, count),
                        run.states(spin, point, count));
            }
        }
        return builder;
    }

    private static double[] quasiparticles(GroundState run, Settings settings) {
        return Driver.solve(run, settings, RESOURCES).states().stream()
                .mapToDouble(QuasiparticleState::eQp)
                .toArray();
    }
}
