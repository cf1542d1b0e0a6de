package org.shredgw.dft.espresso;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Bands;
import org.shredgw.dft.GroundState;
import org.shredgw.dft.PseudopotentialFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.pseudo.KleinmanBylander;
import org.shredgw.dft.pseudo.Pseudopotential;
import org.shredgw.dft.pseudo.Upf;
import org.shredgw.dft.run.DftRun;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.Functional;

/** Reads the save folder of a pw.x run. */
public final class EspressoRun {
    public static final String SCHEMA_FILE = "data-file-schema.xml";
    private static final long MAX_XML_BYTES = 256L << 20;

    private final Path folder;
    private final DataFileSchema schema;
    private final RunStatus status;
    private final Crystal crystal;
    private final Bands bands;
    private final SaveFiles files;
    private final Map<String, Upf> upfFiles = new LinkedHashMap<>();
    private @Nullable Map<String, Pseudopotential> parsed;

    private EspressoRun(Path folder, XmlElement root) {
        this.folder = folder;
        this.status = new RunStatus(root);
        status.requireUsable();
        this.schema = new DataFileSchema(root);
        this.crystal = schema.crystal();
        this.bands = schema.bands();
        this.files = new SaveFiles(folder, schema, crystal.lattice(), bands, !status.nonSelfConsistent());
        schema.pseudopotentialFiles()
                .forEach((species, name) ->
                        RunFolders.find(folder, name).flatMap(Upf::open).ifPresent(upf -> upfFiles.put(species, upf)));
    }

    public static DftRun open(Path folder) {
        Path schema = folder.resolve(SCHEMA_FILE);
        if (!Files.exists(schema) && Files.exists(folder.resolve("data-file.xml"))) {
            throw new InputException(
                    folder.resolve("data-file.xml"),
                    "this is the old XML format, of Quantum ESPRESSO before 6.4",
                    "Repeat the run with version 6.4 or later, which writes " + SCHEMA_FILE + ".");
        }
        return new EspressoRun(folder, XmlElement.read(schema, "espresso", MAX_XML_BYTES)).describe();
    }

    private DftRun describe() {
        XcSource xc = xc();
        return new DftRun(
                source(xc),
                crystal,
                schema.cutoff(),
                files.sampling(),
                bands,
                (spin, point) -> files.openStates(spin, point).states(),
                () -> List.of(density()),
                xc,
                () -> pseudopotentials().map(species -> new KleinmanBylander(crystal, species)),
                this::pseudopotentials,
                warnings());
    }

    private XcSource xc() {
        Optional<Functional> known = FunctionalNames.parse(schema.functionalName())
                .filter(f -> schema.nonlocalPotential().isEmpty());
        String uses =
                schema.nonlocalPotential().orElseGet(() -> "the functional " + Damage.quote(schema.functionalName()));
        return known.isPresent()
                ? new XcSource.Computed(known.get())
                : XcSource.tableFor(folder, uses, List.of(folder, RunFolders.parent(folder)));
    }

    private GroundState.Source source(XcSource xc) {
        List<Path> all = new ArrayList<>(files.all());
        all.addAll(xc.files());
        upfFiles.values().stream().map(Upf::file).distinct().forEach(all::add);
        List<PseudopotentialFile> named = new ArrayList<>();
        schema.pseudopotentialFiles()
                .forEach((species, name) -> named.add(RunFolders.find(folder, name)
                        .map(file -> PseudopotentialFile.of(species, file))
                        .orElse(new PseudopotentialFile(species, Optional.of(name), Optional.empty()))));
        return new GroundState.Source(
                folder, schema.program(), xc.label(schema.functionalName()), all, named, Optional.empty());
    }

    /** The XML holds the Hartree energy of the run's density, which shows whether the density file belongs to it. */
    private DftRun.StoredDensity density() {
        Density density = files.density().read(crystal.lattice(), schema.densityGrid());
        double tolerance = status.nonSelfConsistent() ? 1e-4 : 2e-2;
        if (schema.hartreeEnergy()
                .filter(energy -> !(Math.abs(density.hartreeEnergy() - energy) < tolerance * energy + 1e-6))
                .isPresent()) {
            throw new InputException(
                    files.density().path(),
                    "the density is damaged or comes from another run: its Hartree energy is not the one in "
                            + SCHEMA_FILE,
                    "Copy the whole save folder again, or repeat the run in a clean outdir.");
        }
        return new DftRun.StoredDensity(files.density().path(), density);
    }

    /** Each species' potential as pw.x used it. Empty unless the folder has a UPF file for every species. */
    private synchronized Optional<Map<String, Pseudopotential>> pseudopotentials() {
        if (parsed == null && upfFiles.size() == schema.pseudopotentialFiles().size()) {
            Map<String, Pseudopotential> species = new HashMap<>();
            upfFiles.forEach((name, upf) -> species.put(
                    name, schema.spinOrbit() ? upf.parse() : upf.parse().averagedOverJ()));
            parsed = Map.copyOf(species);
        }
        return Optional.ofNullable(parsed);
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (bands.count() * bands.spin().channels() * bands.spin().electronsPerState()
                > bands.filling().electrons() + 1e-6) {
            status.convergenceWarning().ifPresent(warnings::add);
        }
        schema.nonlocalPotential().map(XcSource::nonlocalTableWarning).ifPresent(warnings::add);
        return warnings;
    }
}
