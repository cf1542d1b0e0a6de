package org.shredgw.dft.espresso;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.shredgw.crystal.Crystal;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.dft.Bands;
import org.shredgw.dft.Filling;
import org.shredgw.dft.Spin;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.run.Limits;
import org.shredgw.dft.run.Sampling;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Shape;
import org.shredgw.math.Vector3;

/** The content of data-file-schema.xml, which is in Hartree atomic units. */
final class DataFileSchema {
    private final XmlElement root;
    private final XmlElement output;
    private final XmlElement bandStructure;
    private final List<XmlElement> kPoints;
    private final Path file;
    private final Lattice lattice;

    DataFileSchema(XmlElement root) {
        this.root = root;
        this.file = root.file();
        this.output = root.child("output");
        this.bandStructure = output.child("band_structure");
        this.kPoints = bandStructure.children("ks_energies");
        int announced = bandStructure.child("nks").integer(1, KMesh.MAX_POINTS);
        Damage.requireRange(file, "the number of <ks_energies>", kPoints.size(), announced, announced);
        XmlElement cell = output.child("atomic_structure/cell");
        this.lattice = Limits.lattice(
                file,
                Stream.of("a1", "a2", "a3")
                        .flatMapToDouble(a -> Arrays.stream(cell.child(a).numbers(3)))
                        .toArray());
    }

    String program() {
        return ("Quantum ESPRESSO " + version()).strip();
    }

    Crystal crystal() {
        List<XmlElement> atoms =
                output.child("atomic_structure/atomic_positions").children("atom");
        Damage.requireRange(file, "the number of atoms", atoms.size(), 1, Limits.ATOMS);
        Map<String, String> species = pseudopotentialFiles();
        // With symmetry_with_labels, pw.x lets an operation exchange species that share a pseudopotential.
        boolean merged = collinearSymmetry() >= 0;
        List<Crystal.Atom> placed = new ArrayList<>();
        for (XmlElement atom : atoms) {
            String name = atom.attribute("name").strip();
            if (!species.containsKey(name)) {
                throw Damage.in(file, "the species " + Damage.quote(name) + " is not listed");
            }
            String kind = species.keySet().stream()
                    .filter(other -> merged && Objects.equals(species.get(other), species.get(name)))
                    .findFirst()
                    .orElse(name);
            placed.add(new Crystal.Atom(
                    kind, Limits.reduced(file, "an atom", lattice.reducedPosition(atom.vector())), name));
        }
        return new Crystal(lattice, placed);
    }

    /** The file name for each species. */
    Map<String, String> pseudopotentialFiles() {
        Map<String, String> files = new LinkedHashMap<>();
        for (XmlElement species : output.child("atomic_species").children("species")) {
            String path = species.child("pseudo_file").text();
            files.put(species.attribute("name").strip(), path.substring(path.lastIndexOf('/') + 1));
        }
        return files;
    }

    double cutoff() {
        return Limits.cutoff(file, lattice, output.child("basis_set/ecutwfc").number());
    }

    boolean gammaOnly() {
        return output.flag("basis_set/gamma_only");
    }

    private boolean symmetryTurnedOff() {
        return Stream.of("nosym", "nosym_evc", "force_symmorphic")
                .anyMatch(flag -> root.flag("input/symmetry_flags/" + flag));
    }

    boolean spinOrbit() {
        return bandStructure.flag("spinorbit");
    }

    Shape densityGrid() {
        XmlElement grid = output.child("basis_set/fft_grid");
        return Limits.grid(file, grid.numberAttribute("nr1"), grid.numberAttribute("nr2"), grid.numberAttribute("nr3"));
    }

    int waveCount(int point) {
        return kPoints.get(point).child("npw").integer(1, Limits.WAVES);
    }

    /** Empty where the run changed the Coulomb interaction, for an isolated system. */
    Optional<Double> hartreeEnergy() {
        boolean isolated = root.find("input/boundary_conditions/assume_isolated")
                .filter(kind -> !kind.text().equals("none"))
                .isPresent();
        return output.find("total_energy/ehart").map(XmlElement::number).filter(energy -> energy > 0 && !isolated);
    }

    String functionalName() {
        return output.child("dft/functional").text().replaceAll("\\s+", " ");
    }

    /**
     * The name that the deck gave, where pw.x 6 wrote "no shortname" for the functional that it used. A build without Libxc
     * misreads Libxc's names without a word, so this one holds only if the Hamiltonian confirms it.
     */
    Optional<String> unconfirmedFunctionalName() {
        return root.find("input/dft/functional")
                .map(XmlElement::text)
                .filter(name -> functionalName().equals("no shortname"));
    }

    /** Whether the functional has a van der Waals kernel, as vdW-DF and rVV10 do. */
    boolean hasVdwKernel() {
        return output.find("dft/vdW/non_local_term")
                .filter(term -> !term.text().matches("(?i)none|"))
                .isPresent();
    }

    /** Exact exchange, a Hubbard term or a meta-GGA's τ term, if the run has one. */
    Optional<String> nonlocalPotential() {
        if (output.has("dft/hybrid")) {
            return Optional.of("the hybrid functional " + Damage.quote(functionalName()));
        }
        if (FunctionalNames.isMetaGga(unconfirmedFunctionalName().orElse(functionalName()))) {
            return Optional.of("the meta-GGA " + Damage.quote(functionalName()));
        }
        return output.has("dft/dftU") ? Optional.of("DFT+U") : Optional.empty();
    }

    /** One operation that exchanges the collinear spin channels, if use_spinflip let pw.x find any. */
    Optional<Symmetry> spinFlip() {
        return listedOperations().stream()
                .filter(operation -> spin() == Spin.COLLINEAR && operation.timeReversal())
                .map(Symmetry::reversed)
                .findFirst();
    }

    Spin spin() {
        return bandStructure.flag("noncolin") ? Spin.SPINOR : bandStructure.flag("lsda") ? Spin.COLLINEAR : Spin.NONE;
    }

    Bands bands() {
        Spin spin = spin();
        int count = bandStructure
                .find("nbnd_up")
                .orElseGet(() -> bandStructure.child("nbnd"))
                .integer(1, Limits.BANDS);
        double[][][] energies = new double[spin.channels()][kPoints.size()][];
        for (int point = 0; point < kPoints.size(); point++) {
            double[] both = kPoints.get(point).child("eigenvalues").numbers(spin.channels() * count);
            for (int channel = 0; channel < spin.channels(); channel++) {
                energies[channel][point] = Arrays.copyOfRange(both, channel * count, (channel + 1) * count);
            }
        }
        return new Bands(spin, energies, filling(spin.channels() * count), count);
    }

    Sampling sampling(boolean magneticSpinors, boolean selfConsistent) {
        double unit = 2 * Math.PI / output.child("atomic_structure").numberAttribute("alat");
        List<Vector3> points = new ArrayList<>();
        List<Double> weights = new ArrayList<>();
        for (XmlElement entry : kPoints) {
            XmlElement k = entry.child("k_point");
            points.add(Limits.reduced(
                    file, "a k point", lattice.reducedWaveVector(k.vector().times(unit))));
            weights.add(k.numberAttribute("weight"));
        }
        Optional<KMesh> mesh =
                bandStructure.find("starting_k_points/monkhorst_pack").map(this::mesh);
        // In a supercell, pw.x drops every operation that has a translation. They are searched for again only in a run
        // with one k point, since with more they would make some stored points redundant.
        boolean unlistedSymmetry = points.size() == 1 && !magneticSpinors && !symmetryTurnedOff();
        return new Sampling(
                points,
                weights,
                mesh,
                listedOperations().stream()
                        .filter(operation -> spin() != Spin.COLLINEAR || !operation.timeReversal())
                        .toList(),
                magneticSpinors,
                unlistedSymmetry,
                selfConsistent,
                "Run pw.x with calculation='nscf' and K_POINTS automatic.");
    }

    /** pw.x's colin_mag: −1 by default, 0 or 1 with symmetry_with_labels, and 2 with use_spinflip as well. */
    private int collinearSymmetry() {
        return output.find("symmetries/colin_mag")
                .map(value -> value.integer(-1, 2))
                .orElse(spinFlip().isPresent() ? 2 : -1);
    }

    private String version() {
        return root.find("general_info/creator")
                .flatMap(creator -> creator.findAttribute("VERSION"))
                .orElse("");
    }

    private Filling filling(int levels) {
        double electrons = bandStructure.child("nelec").number();
        String kind =
                bandStructure.find("occupations_kind").map(XmlElement::text).orElse("fixed");
        boolean constrained =
                spin() == Spin.COLLINEAR && (bandStructure.has("two_fermi_energies") || kind.equals("fixed"));
        Optional<XmlElement> given = root.find("input/bands/tot_magnetization").filter(element -> constrained);
        OptionalDouble moment =
                given.isPresent() ? OptionalDouble.of(given.get().number()) : OptionalDouble.empty();
        if (!kind.equals("smearing")) {
            return new Filling(electrons, moment, Filling.Smearing.NONE, 0);
        }
        XmlElement smearing = bandStructure.find("smearing").orElseGet(() -> root.child("input/bands/smearing"));
        String name = smearing.text().toLowerCase(Locale.ROOT);
        Filling.Smearing shape = name.startsWith("f") ? Filling.Smearing.FERMI_DIRAC : Filling.Smearing.GAUSSIAN;
        Filling.Correction correction = name.matches("m-?p|meth.*")
                ? Filling.Correction.METHFESSEL_PAXTON
                : name.matches("m-?v|cold|marz.*") ? Filling.Correction.COLD : Filling.Correction.NONE;
        Filling stated = new Filling(electrons, moment, shape, smearing.numberAttribute("degauss"), correction);
        return new Filling(
                electrons, moment, shape, SmearingWidth.read(stated, bandStructure, version(), levels), correction);
    }

    private KMesh mesh(XmlElement grid) {
        int[] n = new int[3];
        double[] shift = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            n[axis] = Damage.requireRange(
                    file, "nk" + (axis + 1), (long) grid.numberAttribute("nk" + (axis + 1)), 1, KMesh.MAX_POINTS);
            shift[axis] =
                    Damage.requireRange(file, "k" + (axis + 1), (long) grid.numberAttribute("k" + (axis + 1)), 0, 1)
                            / 2.0;
        }
        Damage.requireRange(file, "the size of the k mesh", (long) n[0] * n[1] * n[2], 1, KMesh.MAX_POINTS);
        return KMesh.regular(new Shape(n[0], n[1], n[2]), Vector3.of(shift));
    }

    /**
     * pw.x's operation takes x to sᵀx − f, and s is printed by columns. After the crystal's symmetries, the file lists
     * rotations that keep only the lattice; those are skipped.
     */
    private List<Symmetry> listedOperations() {
        List<Symmetry> operations = new ArrayList<>();
        for (XmlElement entry :
                output.find("symmetries").map(list -> list.children("symmetry")).orElse(List.of())) {
            XmlElement info = entry.child("info");
            boolean reversed = info.findAttribute("time_reversal")
                    .filter(XmlElement::isTrue)
                    .isPresent();
            if (info.text().equals("crystal_symmetry")) {
                Vector3 translation = entry.find("fractional_translation")
                        .map(XmlElement::vector)
                        .orElse(Vector3.ZERO);
                operations.add(Limits.operation(
                        file, Matrix3.of(entry.child("rotation").numbers(9)), translation.times(-1), reversed));
            }
        }
        return operations;
    }
}
