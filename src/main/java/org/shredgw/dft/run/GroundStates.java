package org.shredgw.dft.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.Symmetry;
import org.shredgw.crystal.Unfolding;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.Ingredients;
import org.shredgw.dft.NonlocalVelocity;
import org.shredgw.dft.TabulatedXc;
import org.shredgw.dft.Wavefunctions;
import org.shredgw.dft.XcPotential;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.DensitySymmetry;
import org.shredgw.dft.xc.GridPotential;
import org.shredgw.dft.xc.StateDensity;
import org.shredgw.dft.xc.VxcTable;
import org.shredgw.engine.Threads;
import org.shredgw.math.Vector3;

/** Checks a run, whatever code made it, and makes its ground state. */
public final class GroundStates {
    /** A noncollinear run whose magnetisation is weaker than this, relative to its density, keeps time reversal. */
    private static final double UNPOLARISED = 1e-5;

    private static final double CHARGE_TOLERANCE = 1e-3;

    /** The relative change in the density that an operation may cause, if the run lists that operation. */
    private static final double LISTED_TOLERANCE = 2e-3;
    /** The same for an operation that was found here. The DFT code did not impose it, so the test is stricter. */
    private static final double FOUND_TOLERANCE = 1e-4;

    private final DftRun run;
    private final Threads threads;
    private final List<String> warnings;

    private GroundStates(DftRun run, Threads threads) {
        this.run = run;
        this.threads = threads;
        this.warnings = new ArrayList<>(run.warnings());
    }

    public static GroundState of(DftRun run, Threads threads) {
        return new GroundStates(run, threads).build();
    }

    private GroundState build() {
        run.bands().fault().ifPresent(fault -> {
            throw Damage.in(run.source().path(), fault);
        });
        List<DftRun.StoredDensity> stored = run.densities().get();
        stored.forEach(this::checkCharge);
        List<Symmetry> group = group(stored.stream().findFirst().map(DftRun.StoredDensity::density));
        Unfolding kPoints = MeshFinder.unfold(run.sampling(), run.crystal().lattice(), group)
                .orElseThrow(this::noMesh);
        StateCheck.checkAll(run, group, threads);
        warnOfRoundedPoints(kPoints);
        Wavefunctions wavefunctions = new StoredWavefunctions(run);
        XcPotential xc;
        Supplier<Optional<Ingredients>> ingredients = Optional::empty;
        if (run.xc() instanceof XcSource.Computed computed) {
            Density density = density(stored, kPoints, group, wavefunctions);
            xc = GridPotential.of(computed.functional(), density);
            ingredients = () -> run.pseudopotentials()
                    .get()
                    .map(species -> new Ingredients(
                            computed.functional(), density, species, group, run.boundaries(), run.omittedTerms()));
            if (!run.sampling().selfConsistent() && !stored.isEmpty()) {
                DensityMesh.warning(run, kPoints, group, density, threads).ifPresent(warnings::add);
            }
        } else if (run.xc() instanceof XcSource.Tabulated tabulated) {
            xc = table(tabulated, stored, group);
        } else {
            xc = ((XcSource.Stored) run.xc()).reader().get();
        }
        Optional<NonlocalVelocity> velocity = run.nonlocalVelocity().get();
        warnings.addAll(run.optionalFiles().warnings());

        return new GroundState(
                run.sampling().selfConsistent() ? run.source().withScfMesh(kPoints.mesh()) : run.source(),
                run.crystal(),
                kPoints,
                run.bands(),
                run.cutoff(),
                wavefunctions,
                xc,
                velocity,
                warnings,
                ingredients);
    }

    private void warnOfRoundedPoints(Unfolding kPoints) {
        List<Vector3> typed = run.sampling().points();
        if (IntStream.range(0, typed.size())
                .anyMatch(i -> typed.get(i).minus(kPoints.stored().get(i)).norm() > 2 * MeshFinder.FOUR_DECIMALS)) {
            warnings.add("The k points were typed with few decimals, and were taken as the mesh " + kPoints.mesh()
                    + ". That can move energies by several meV: give six decimals, or an automatic mesh.");
        }
    }

    /** Exporters write only the local part of a potential, so a table for any other must be checkable or vouched for. */
    private XcPotential table(XcSource.Tabulated source, List<DftRun.StoredDensity> stored, List<Symmetry> group) {
        Optional<Ingredients> reference = run.pseudopotentials()
                .get()
                .filter(species -> stored.size() == 1 && run.omittedTerms().isEmpty())
                .map(species -> new Ingredients(
                        source.nearest(), stored.get(0).density(), species, group, run.boundaries(), List.of()));
        String name = Folders.name(source.table().file());
        source.nonlocalTerm().ifPresent(term -> {
            if (reference.isEmpty() && !name.equalsIgnoreCase(VxcTable.WHOLE_FILE_NAME)) {
                throw new InputException(
                        source.table().file(),
                        "the run uses " + term
                                + ", and nothing shows that this table holds more than the local potential",
                        XcSource.WHOLE_TABLE_REMEDY);
            }
            warnings.add(
                    "The run uses " + term + ", so V_xc comes from " + name
                            + ", which must hold that whole potential, with any exact exchange. The velocity at q -> 0 lacks its commutator.");
        });
        return new TabulatedXc(source.table(), run.sampling().points(), group, source.nonlocalTerm(), reference);
    }

    /** An operation holds for the states if it keeps the atoms and the density, since those make the Hamiltonian. */
    private List<Symmetry> group(Optional<Density> density) {
        Optional<DensitySymmetry> test = density.map(DensitySymmetry::new);
        boolean timeReversal = !run.sampling().magneticSpinors()
                || density.filter(d -> d.polarisation() < UNPOLARISED).isPresent();
        List<Symmetry> operations = new ArrayList<>(run.sampling().operations());
        if (run.sampling().unlistedSymmetry() && test.isPresent()) {
            operations.addAll(SymmetrySearch.find(run.crystal(), operation -> holds(operation, test, FOUND_TOLERANCE)));
        }
        return SpaceGroup.select(operations, operation -> holds(operation, test, LISTED_TOLERANCE), timeReversal);
    }

    private boolean holds(Symmetry operation, Optional<DensitySymmetry> density, double tolerance) {
        return SpaceGroup.keeps(run.crystal(), operation)
                && density.map(test -> test.change(operation) < tolerance).orElse(true);
    }

    private InputException noMesh() {
        Path path = run.source().path();
        Sampling sampling = run.sampling();
        List<Symmetry> listed = SpaceGroup.select(sampling.operations(), operation -> true, true);
        if (MeshFinder.unfold(sampling, run.crystal().lattice(), listed).isPresent()) {
            return new InputException(
                    path,
                    "the k points were reduced with a symmetry that the atoms, the density or the magnetisation do not have",
                    "Check that the density is this run's. If it is, repeat the run on the whole mesh with symmetry off.");
        }
        String cause = sampling.declaredMesh()
                .map(mesh -> "are an incomplete mesh: with their symmetry images they do not cover " + mesh)
                .orElse("are a band path or an incomplete mesh, not a uniform mesh of the whole zone");
        return new InputException(
                path, "its " + sampling.points().size() + " k points " + cause, sampling.meshRemedy());
    }

    private void checkCharge(DftRun.StoredDensity stored) {
        double electrons = run.bands().filling().electrons();
        if (!(Math.abs(stored.density().electrons() - electrons) < CHARGE_TOLERANCE * electrons)) {
            throw new InputException(
                    stored.file(),
                    String.format(
                            Locale.ROOT,
                            "the density holds %.6g electrons, and the run has %.6g",
                            stored.density().electrons(),
                            electrons),
                    "It is damaged or comes from another run: copy the run's own density file.");
        }
    }

    private Density density(
            List<DftRun.StoredDensity> stored, Unfolding kPoints, List<Symmetry> group, Wavefunctions wavefunctions) {
        if (stored.size() == 1) {
            return stored.get(0).density();
        }
        Density sum = new StateDensity(run.crystal().lattice(), kPoints, run.bands())
                .sum(wavefunctions, run.cutoff(), run.sampling().magneticSpinors(), threads);
        Density rebuilt = new DensitySymmetry(sum).averagedOver(group);
        if (stored.isEmpty()) {
            warnings.add(
                    "No density file of this run was found, so V_xc comes from the density of its states. That differs from the"
                            + " self-consistent one if their k meshes differ: put the run's density file beside the wavefunctions.");
            return rebuilt;
        }
        DftRun.StoredDensity nearest = stored.stream()
                .min(Comparator.comparingDouble(s -> s.density().distanceTo(rebuilt)))
                .orElseThrow();
        warnings.add("Several different density files fit this run. V_xc comes from " + Folders.name(nearest.file())
                + ", which is nearest to the density of the states. Keep only the run's own beside the wavefunctions.");
        return nearest.density();
    }
}
