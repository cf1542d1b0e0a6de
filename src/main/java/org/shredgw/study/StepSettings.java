package org.shredgw.study;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.QuasiparticleState;
import org.shredgw.selfenergy.SelfEnergySettings;
import org.shredgw.selfenergy.StateChoice;
import org.shredgw.settings.Parsers;
import org.shredgw.settings.Settings;

/**
 * What replaces the user's settings in each step of a search for an accuracy.
 *
 * @param target the accuracy
 */
record StepSettings(Rungs rungs, ReportedPoints points, SelfEnergySettings.Method method, double target) {
    /** @param watched the states whose error decides the search; none before the first run */
    Settings of(Step step, List<QuasiparticleState> watched) {
        Resolution run = step.resolution();
        Settings settings = rungs.settings(run).with(AccuracySettings.TARGET.name(), AccuracySettings.spell(target));
        return step.isWhole() ? whole(settings, run, watched) : offMesh(settings, step);
    }

    private Settings whole(Settings settings, Resolution run, List<QuasiparticleState> watched) {
        List<Vector3> places =
                watched.stream().map(QuasiparticleState::k).distinct().toList();
        Settings atPoints = settings.with(SelfEnergySettings.KPOINTS.name(), StateChoice.spell(points.of(run, places)));
        // What a finer mesh adds is small, so the other bands take it from those at the edges. An iteration needs them
        // all.
        if (run.mesh() == 0 || run.equals(rungs.reported()) || method.isIterated() || watched.isEmpty()) {
            return atPoints;
        }
        IntSummaryStatistics bands =
                watched.stream().mapToInt(QuasiparticleState::band).summaryStatistics();
        return atPoints.with(
                SelfEnergySettings.BANDS.name(), new StateChoice.BandRange(bands.getMin(), bands.getMax()).toString());
    }

    private Settings offMesh(Settings settings, Step step) {
        Shape mesh = rungs.mesh(step.resolution().mesh()).shape();
        Settings shifted = settings.with(
                        EmptyStateSettings.MESH.name(),
                        EmptyStateSettings.spell(mesh, step.offMesh().get(0)))
                .with(SelfEnergySettings.KPOINTS.name(), StateChoice.spell(Optional.of(step.offMesh())));
        // The W that is kept is already self-consistent.
        return method == SelfEnergySettings.Method.EVGW
                ? shifted.with(SelfEnergySettings.METHOD.name(), Parsers.spell(SelfEnergySettings.Method.EVGW0))
                : shifted;
    }
}
