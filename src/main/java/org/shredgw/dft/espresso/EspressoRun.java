package org.shredgw.dft.espresso;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.shredgw.dft.run.OptionalFiles;
import org.shredgw.dft.run.RunFolders;
import org.shredgw.dft.run.SpinFlip;
import org.shredgw.dft.run.XcSource;
import org.shredgw.dft.xc.Density;
import org.shredgw.dft.xc.Functional;

/** Reads the save folder of a pw.x run. */
public final class EspressoRun {
    public static final String SCHEMA_FILE = "data-file-schema.xml";
    static final long MAX_XML_BYTES = 256L << 20;

    private static final String WITHOUT_UPF =
            "Without it, the velocity lacks its nonlocal term and no states can be computed.";

    private final Path folder;
    private final SchemaElements elements;
    private final OptionalFiles optional = new OptionalFiles();
    private final DataFileSchema schema;
    private final RunStatus status;
    private final Crystal crystal;
    private final Bands bands;
    private final SaveFiles files;
    private final Map<String, Upf> upfFiles = new LinkedHashMap<>();
    private @Nullable Map<String, Pseudopotential> parsed;

    private EspressoRun(Path folder, XmlElement root) {
        this.folder = folder;
        this.elements = new SchemaElements(root);
        elements.requireSupported();
        this.status = new RunStatus(root);
        status.requireUsable();
        this.schema = new DataFileSchema(root);
        this.crystal = schema.crystal();
        this.bands = schema.bands();
        this.files = new SaveFiles(folder, schema, crystal.lattice(), bands, !status.nonSelfConsistent());
        schema.pseudopotentialFiles()
                .forEach((species, name) -> RunFolders.find(folder, name)
                        .flatMap(file -> optional.read(file, WITHOUT_UPF, () -> Upf.open(file)))
                        .ifPresent(upf -> upfFiles.put(species, upf)));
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
        DftRun run = new DftRun(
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
                optional,
                elements.boundaries(),
                elements.omittedTerms(),
                warnings());
        return schema.spinFlip().map(flip -> SpinFlip.unfold(run, flip)).orElse(run);
    }

    private XcSource xc() {
        String name = schema.functionalName();
        Optional<Functional> known = FunctionalNames.parse(name)
                .or(() -> schema.unconfirmedFunctionalName()
                        .filter(given -> canRebuildHamiltonian())
                        .flatMap(FunctionalNames::parse))
                .filter(functional -> !schema.hasVdwKernel());
        Optional<String> nonlocal = schema.nonlocalPotential();
        return known.isPresent() && nonlocal.isEmpty()
                ? new XcSource.Computed(known.get())
                : XcSource.tableFor(
                        folder,
                        "the functional " + Damage.quote(name),
                        nonlocal,
                        known.orElse(Functional.PBE),
                        List.of(folder, RunFolders.parent(folder)));
    }

    private boolean canRebuildHamiltonian() {
        return elements.omittedTerms().isEmpty() && pseudopotentials().isPresent();
    }

    private GroundState.Source source(XcSource xc) {
        List<Path> all = new ArrayList<>(files.all());
        all.addAll(xc.files());
        Stream.concat(upfFiles.values().stream().map(Upf::file), optional.unread().stream())
                .distinct()
                .forEach(all::add);
        List<PseudopotentialFile> named = new ArrayList<>();
        schema.pseudopotentialFiles()
                .forEach((species, name) -> named.add(RunFolders.find(folder, name)
                        .map(file -> PseudopotentialFile.of(species, file))
                        .orElse(new PseudopotentialFile(species, Optional.of(name), Optional.empty()))));
        return new GroundState.Source(
                folder,
                schema.program(),
                xc.label(schema.functionalName()),
                all,
                named,
                Optional.empty(),
                status.scfError());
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
        if (parsed == null) {
            Map<String, Pseudopotential> species = new HashMap<>();
            upfFiles.forEach((name, upf) -> optional.read(upf.file(), WITHOUT_UPF, upf::parse)
                    .ifPresent(found -> species.put(name, schema.spinOrbit() ? found : found.averagedOverJ())));
            parsed = Map.copyOf(species);
        }
        return Optional.of(parsed)
                .filter(species ->
                        species.size() == schema.pseudopotentialFiles().size());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (bands.count() * bands.spin().channels() * bands.spin().electronsPerState()
                > bands.filling().electrons() + 1e-6) {
            status.convergenceWarning().ifPresent(warnings::add);
        }
        warnings.addAll(elements.warnings());
        return warnings;
    }
}
