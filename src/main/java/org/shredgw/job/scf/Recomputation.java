package org.shredgw.job.scf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.shredgw.core.InputException;
import org.shredgw.core.Units;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.dft.espresso.EspressoRun;
import org.shredgw.dft.espresso.PwSummary;
import org.shredgw.dft.pseudo.UpfHeader;
import org.shredgw.dft.run.Limits;
import org.shredgw.job.relax.PwRuns;
import org.shredgw.report.Recomputed;
import org.shredgw.settings.Settings;
import org.shredgw.structure.IdealCell;
import org.shredgw.structure.Structure;
import org.shredgw.structure.VacuumBox;

/** Makes the choices for one structure's ground state, and has pw.x compute it. */
public final class Recomputation {
    /** In Hartree. */
    private static final double METAL_SMEARING = 0.01;

    /** In Rydberg for each atom. */
    private static final double THRESHOLD = 5e-10;

    /** In bohr. Smaller moves only undo the rounding of a file's digits. */
    private static final double NOTABLE_MOVE = 1e-6;

    private final Structure structure;
    private final Settings settings;
    private final Consumer<String> warnings;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, UpfHeader> table;
    private final ScfRuns runs;
    private final double charge;

    /** The save folder, and the result's account of it. */
    public record Done(Path save, Recomputed account) {}

    public Recomputation(Structure structure, Settings settings, PwRuns pw, Consumer<String> warnings) {
        this.structure = structure;
        this.settings = settings;
        this.warnings = warnings;
        this.table = PseudoTable.choose(settings.get(ScfKeys.PSEUDO_DIR).orElseThrow(), structure.elements());
        this.runs = new ScfRuns(structure.file(), table, pw);
        this.charge = settings.get(ScfKeys.CHARGE).orElse(structure.charge());
    }

    public Done run() throws IOException {
        structure.warnings().forEach(warnings);
        MagneticOrder order = MagneticOrder.of(structure, boxed(), settings);
        IdealCell cell = ideal(order);
        Optional<Double> givenCutoff = settings.get(ScfKeys.CUTOFF);
        double cutoff = givenCutoff.isPresent() ? givenCutoff.get() : CutoffSearch.of(table.values(), runs, notes::add);
        requireWorkable(cell.crystal(), cutoff);
        Spins spins = order.spins();
        Optional<Double> given = settings.get(ScfKeys.SMEARING);
        double smearing = given.orElse(0.0);
        if (given.isEmpty() || spins.polarised()) {
            ScfDeck deck = new ScfDeck(
                    cell.crystal(), charge, spins, cutoff, mesh(cell, false), Trial.SMEARING, Trial.THRESHOLD);
            Trial trial = Trial.of(runs.test("trial", deck), spins.total().isPresent());
            smearing = given.orElse(trial.gapped() ? 0 : METAL_SMEARING);
            notes.add("A trial run has " + (trial.gapped() ? "a gap." : "no gap."));
            spins = afterTrial(order, trial, smearing == 0);
        }
        ScfDeck deck =
                new ScfDeck(cell.crystal(), charge, spins, cutoff, mesh(cell, smearing > 0), smearing, THRESHOLD);
        Path save = runs.groundState(deck);
        return new Done(save, account(deck, save));
    }

    private Crystal boxed() {
        Crystal given = structure.crystal();
        int open = VacuumBox.openAxes(given).size();
        Optional<Double> vacuum = settings.get(ScfKeys.VACUUM);
        if (open == 0 || (settings.get(ScfKeys.CELL) == ScfKeys.Cell.GIVEN && vacuum.isEmpty())) {
            return given;
        }
        notes.add(
                "It is " + List.of("a slab", "a wire", "a molecule").get(open - 1) + ", and has been given a new box.");
        return VacuumBox.fit(given, vacuum);
    }

    /** A charge or a fixed moment belongs to the whole of the given cell, so that cell is kept. */
    private IdealCell ideal(MagneticOrder order) {
        boolean reduce = settings.get(ScfKeys.CELL) == ScfKeys.Cell.PRIMITIVE
                && charge == 0
                && order.spins().total().orElse(0) == 0;
        IdealCell cell = IdealCell.of(order.crystal(), settings.get(ScfKeys.SYMMETRY), reduce);
        int atoms = cell.crystal().atoms().size();
        if (cell.cells() > 1) {
            notes.add("The cell of " + atoms * cell.cells() + " atoms is reduced to the primitive one of " + atoms
                    + ", to which bands and k points refer.");
        }
        if (cell.moved() > NOTABLE_MOVE) {
            notes.add(ScfDeck.print(
                    "Symmetry is restored (%d rotations), which moves no atom or cell vector by more than %.1e angstrom.",
                    cell.rotations().size(), cell.moved() * Units.ANGSTROM_PER_BOHR));
        }
        return cell;
    }

    private void requireWorkable(Crystal crystal, double cutoff) {
        double valence = crystal.atoms().stream()
                .mapToDouble(
                        atom -> Objects.requireNonNull(table.get(atom.label())).valence())
                .sum();
        if (Math.abs(charge) >= valence) {
            throw new InputException(
                    structure.file(),
                    "a charge of " + charge + " is too large for " + valence + " valence electrons",
                    "Set dft.charge.");
        }
        if (GSphere.estimateSize(crystal.lattice(), cutoff) > Limits.WAVES) {
            throw new InputException(
                    structure.file(),
                    "its cell would have more than " + Limits.WAVES + " plane waves",
                    "Check the cell's units and dft.cutoff.");
        }
    }

    private KMesh mesh(IdealCell cell, boolean metal) {
        return settings.get(ScfKeys.MESH).orElseGet(() -> ScfMesh.of(cell, metal ? ScfMesh.METAL : ScfMesh.INSULATOR));
    }

    /** A run without spin costs half as much. With fixed occupations, pw.x needs the total moment. */
    private Spins afterTrial(MagneticOrder order, Trial trial, boolean fixedOccupations) {
        Spins spins = order.spins();
        if (!spins.polarised()) {
            return spins;
        }
        if (!trial.magnetic()) {
            notes.add("Its starting moments vanished, so the ground state has no spin.");
            if (order.settled()) {
                warnings.accept("The source run was magnetic, but its moments vanish in the recomputed ground state.");
            }
            return Spins.NONE;
        }
        if (order.guessed() && VacuumBox.openAxes(order.crystal()).size() < 3) {
            warnings.accept(
                    "The source gives no moments, and parallel ones survived a trial run, so the magnetic order is a"
                            + " guess. For another, set dft.moments in a cell that holds it.");
        }
        OptionalDouble total = fixedOccupations ? OptionalDouble.of(Math.rint(trial.moment())) : spins.total();
        return new Spins(spins.moments(), total, OptionalDouble.of(trial.moment()));
    }

    private Recomputed account(ScfDeck deck, Path save) {
        Map<String, String> files = new TreeMap<>();
        table.forEach((element, upf) -> files.put(element, Folders.name(upf.file())));
        return new Recomputed(
                structure.origin(),
                files,
                Units.toEv(deck.cutoff()),
                deck.mesh().toString(),
                deck.smearing() > 0 ? Units.toEv(deck.smearing()) : null,
                charge,
                deck.spins().polarised()
                        ? PwSummary.read(save.resolve(EspressoRun.SCHEMA_FILE)).totalMoment()
                        : null,
                notes);
    }
}
