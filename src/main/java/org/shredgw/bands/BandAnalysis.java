package org.shredgw.bands;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.shredgw.bands.KPath.Place;
import org.shredgw.core.Units;
import org.shredgw.crystal.OpenAxes;
import org.shredgw.engine.Resources;
import org.shredgw.grid.Levels;
import org.shredgw.math.Vector3;
import org.shredgw.selfenergy.Gap;
import org.shredgw.settings.Settings;

/** The band structure, the gap over the whole zone and the density of states, interpolated from the mesh. */
public record BandAnalysis(
        @Nullable BandStructure structure,
        @Nullable FundamentalGap gap,
        @Nullable Semimetal semimetal,
        @Nullable DensityOfStates density,
        List<String> warnings) {
    /** The interpolation's error is quoted for states this near to the gap or the Fermi level. */
    private static final double NEAR = Units.fromEv(3);

    static final int STANDARD_POINTS = 50;

    /** No diagonalisation uses more than the job's memory. */
    public static BandAnalysis of(Findings found, Settings settings, Resources resources) {
        List<String> warnings = new ArrayList<>(GapWarnings.onMesh(found));
        Levels levels = found.levels();
        Optional<InterpolatedBands> interpolated = InterpolatedBands.of(found.grid(), found.states());
        if (interpolated.isEmpty()) {
            return new BandAnalysis(null, null, null, null, warnings);
        }
        InterpolatedBands model = interpolated.get();
        Optional<PathChoice> choice = settings.get(BandSettings.PATH);
        Optional<Integer> asked = settings.get(BandSettings.EXACT);
        boolean onePoint = levels.mesh().size() == 1;
        if (choice.isEmpty() || (onePoint && asked.orElse(0) != BandSettings.ALL)) {
            if (choice.filter(path -> !path.pieces().isEmpty()).isPresent()) {
                warnings.add(
                        "There is no band structure: with one k point it needs " + BandSettings.EXACT.name() + "=all.");
            }
            return new BandAnalysis(null, null, null, DosHistogram.gaussians(model), warnings);
        }
        OpenAxes open = model.open();
        KPath path = choice.get().on(model.lattice(), open);
        List<Place> places = path.sample(settings.get(BandSettings.POINTS), model.tetrahedra());
        // The gap must not depend on the path that the user wants drawn, so the standard one is searched too.
        KPath standard = choice.get().pieces().isEmpty() ? path : PathChoice.STANDARD.on(model.lattice(), open);
        List<Place> searched = new ArrayList<>(places);
        searched.addAll(
                onePoint || choice.get().pieces().isEmpty()
                        ? List.of()
                        : standard.sample(STANDARD_POINTS, model.tetrahedra()));
        List<PointEnergies> candidates = new ArrayList<>();
        Supplier<ExactPoints> build =
                () -> new ExactPoints(model, asked, found.errorBar().isPresent(), resources.memoryBytes());
        // The Hamiltonian is built while the bands are interpolated, which shortens a small job noticeably.
        List<Object> both = resources
                .threads()
                .map(
                        2,
                        task -> task == 1
                                ? build.get()
                                : onePoint ? DosHistogram.gaussians(model) : survey(model, searched, candidates));
        DensityOfStates density = (DensityOfStates) both.get(0);
        ExactPoints exact = (ExactPoints) both.get(1);
        warnings.addAll(exact.warnings());
        if (onePoint) {
            places.forEach(place -> exact.at(place.k()).ifPresent(candidates::add));
            if (candidates.size() < places.size() || !exact.isUnlimited()) {
                return new BandAnalysis(null, null, null, density, warnings);
            }
        }
        BandEdges edges = new BandEdges(model, exact, path);
        TouchingSearch search = new TouchingSearch(model, exact, standard);
        Optional<DirectGap> onMesh = DirectGap.onMesh(levels);
        boolean restored = found.quasiparticles().iterations().gapOpened()
                || onMesh.filter(gap -> GapWarnings.restoredGap(gap, found).isPresent())
                        .isPresent();
        Optional<DirectGap> touching = onePoint || restored ? Optional.empty() : search.among(candidates);
        Semimetal semimetal = null;
        FundamentalGap gap = null;
        if (touching.isPresent()) {
            semimetal = search.describe(touching.get());
            warnings.addAll(GapWarnings.about(semimetal, touching.get(), levels.mesh()));
            if (!semimetal.onMesh()) {
                model.closeGap(onMesh.orElseThrow().size());
                exact.correctAgain();
                density = DosHistogram.tetrahedra(model, FineMesh.of(model));
            }
            gap = edges.closedAt(touching.get());
        } else if (BandEdges.exist(model)) {
            gap = edges.among(candidates);
            warnings.addAll(GapWarnings.about(gap, edges, model, found));
            gap = extrapolated(gap, found);
        }
        for (FundamentalGap.Edge edge :
                gap == null ? List.<FundamentalGap.Edge>of() : List.of(gap.valence(), gap.conduction())) {
            Vector3 k = new Vector3(edge.k().get(0), edge.k().get(1), edge.k().get(2));
            path.find(k, model.lattice(), model.group()).ifPresent(place -> insert(place, places));
        }
        return new BandAnalysis(structure(path, places, model, exact), gap, semimetal, density, warnings);
    }

    /** With converge, the gap over the zone moves as far as the extrapolation moved the gap over the states. */
    private static FundamentalGap extrapolated(FundamentalGap gap, Findings found) {
        double move = found.gap().map(Gap::qp).orElse(0.0)
                - found.quasiparticles().gap().map(Gap::qp).orElse(0.0);
        double qp = ResultUnits.rounded(gap.qp() + Units.toEv(move));
        return new FundamentalGap(qp, gap.dft(), gap.interpolated(), gap.direct(), gap.valence(), gap.conduction());
    }

    /** Interpolates all over the zone, and keeps the samples as candidates for the edges. */
    private static DensityOfStates survey(InterpolatedBands model, List<Place> places, List<PointEnergies> candidates) {
        FineMesh fine = FineMesh.of(model);
        candidates.addAll(fine.candidates(model, places));
        return DosHistogram.tetrahedra(model, fine);
    }

    private static void insert(Place place, List<Place> places) {
        int next = 0;
        while (next < places.size() && places.get(next).distance() < place.distance() - 1e-5) {
            next++;
        }
        if (next < places.size() && places.get(next).distance() > place.distance() + 1e-5) {
            places.add(next, place);
        }
    }

    private static BandStructure structure(KPath path, List<Place> places, InterpolatedBands model, ExactPoints exact) {
        List<PointEnergies> samples = PathEnergies.along(places, model, exact);
        List<BandStructure.Point> points = new ArrayList<>();
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            PointEnergies sample = samples.get(i);
            points.add(new BandStructure.Point(
                    ResultUnits.point(place.k()),
                    ResultUnits.distance(place),
                    place.name(),
                    sample.dftComputed(),
                    sample.qpComputed()));
        }
        List<BandStructure.Band> bands = new ArrayList<>();
        for (int channel = 0; channel < model.channels(); channel++) {
            for (int n = 0; n < model.bands().count(); n++) {
                List<Double> dft = new ArrayList<>();
                List<Double> qp = new ArrayList<>();
                for (PointEnergies sample : samples) {
                    dft.add(ResultUnits.energy(sample.dft()[channel][n]));
                    qp.add(ResultUnits.energy(sample.qp()[channel][n]));
                }
                bands.add(new BandStructure.Band(channel + 1, model.bands().first() + n + 1, dft, qp));
            }
        }
        return new BandStructure(
                path.variant(),
                model.meshPoints().size(),
                model.computed().size(),
                model.run().nonlocalVelocity().isPresent(),
                largestError(model, exact),
                points,
                bands);
    }

    private static @Nullable Double largestError(InterpolatedBands model, ExactPoints exact) {
        double largest = -1;
        for (int channel = 0;
                channel < model.channels() && model.levels().mesh().size() > 1;
                channel++) {
            double fermi = model.levels().occupations().fermiLevel(channel);
            double halfGap = Double.POSITIVE_INFINITY;
            for (double energy : model.levels().all(channel)) {
                halfGap = Math.min(halfGap, Math.abs(energy - fermi));
            }
            for (PointEnergies sample : exact.done()) {
                double[] computed = sample.dft()[channel];
                double[] interpolated = model.at(sample.k()).dft()[channel];
                for (int n = 0; n < computed.length; n++) {
                    if (Math.abs(computed[n] - fermi) < halfGap + NEAR) {
                        largest = Math.max(largest, Math.abs(computed[n] - interpolated[n]));
                    }
                }
            }
        }
        return largest < 0 ? null : ResultUnits.energy(largest);
    }
}
