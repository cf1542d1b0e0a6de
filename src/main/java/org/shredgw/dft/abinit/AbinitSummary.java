package org.shredgw.dft.abinit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.shredgw.core.files.Folders;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.NetcdfFile;

/**
 * What a GSR.nc or a WFK.nc says of its run, apart from the states.
 *
 * @param startingMoments the deck's spinat; none if the file has no deck
 * @param trouble why the run seems not to have converged
 */
public record AbinitSummary(
        String program,
        Crystal crystal,
        double charge,
        boolean polarised,
        boolean spinors,
        List<Double> startingMoments,
        OptionalDouble fixedMoment,
        Optional<String> nonlocalPotential,
        Optional<String> trouble) {
    /** Each tolerance of the scf cycle, with the residual that it bounds. */
    private static final Map<String, String> RESIDUALS =
            new TreeMap<>(Map.of("toldfe", "deltae", "tolvrs", "res2", "toldff", "diffor", "tolwfr", "residm"));

    public static boolean isPaw(Path path) {
        try (ArrayFile file = NetcdfFile.open(path)) {
            return file.has("usepaw") && file.number("usepaw") != 0;
        }
    }

    /** The GSR.nc of the dataset that wrote a WFK, since only that has the forces; or else the file itself. */
    public static Path resultsBeside(Path states) {
        String name = Folders.name(states);
        Path results = name.matches("(?s).*WFK(\\.nc)?")
                ? states.resolveSibling(name.replaceFirst("WFK(\\.nc)?$", "GSR.nc"))
                : states;
        return Files.isRegularFile(results) ? results : states;
    }

    /** The same files, with only the last dataset of each ABINIT deck among them. */
    public static List<Path> lastDatasets(List<Path> files) {
        Map<String, Path> last = new TreeMap<>();
        files.stream()
                .map(AbinitSummary::resultsBeside)
                .sorted(Comparator.comparingInt(
                        file -> AbinitDeck.datasetInName(file).orElse(0)))
                .forEach(file -> last.put(file.toString().replaceFirst("_DS\\d+_(GSR|WFK)\\.nc$", ""), file));
        return List.copyOf(last.values());
    }

    public static AbinitSummary read(Path path) {
        try (ArrayFile file = NetcdfFile.open(path)) {
            AbinitHeader header = AbinitHeader.read(file);
            AbinitDeck deck = AbinitDeck.read(file);
            Optional<String> hubbard =
                    Optional.of("DFT+U").filter(any -> deck.value("usepawu").orElse(0) != 0);
            Optional<String> exact = Optional.of("exact exchange in the spheres")
                    .filter(any -> deck.value("useexexch").orElse(0) != 0);
            return new AbinitSummary(
                    AbinitHeader.program(file)
                            + (AbinitDeck.datasetInName(path).isPresent() ? " (dataset " + deck.dataset() + ")" : ""),
                    header.crystal(),
                    Stream.of("cellcharge", "charge")
                            .filter(file::has)
                            .mapToDouble(file::number)
                            .findFirst()
                            .orElse(0),
                    header.fields() > 1,
                    file.dimension("number_of_spinor_components").orElse(1) == 2,
                    Arrays.stream(deck.values("spinat")).boxed().toList(),
                    deck.fixedMoment(),
                    hubbard.or(() -> exact).or(() -> AbinitOptions.nonlocalTerm(header.ixc())),
                    trouble(file, deck));
        }
    }

    /** ABINIT writes its files whether or not it has converged, so the residuals are held against the deck. */
    private static Optional<String> trouble(ArrayFile file, AbinitDeck deck) {
        if (!deck.isKnown() || !file.has("cartesian_forces")) {
            return Optional.of("only its GSR.nc, from ABINIT 9 on, could tell");
        }
        for (Map.Entry<String, String> bound : RESIDUALS.entrySet()) {
            double tolerance = deck.value(bound.getKey()).orElse(0);
            if (tolerance > 0 && file.has(bound.getValue()) && Math.abs(file.number(bound.getValue())) > tolerance) {
                return Optional.of("its electrons did not reach " + bound.getKey());
            }
        }
        double cell = deck.value("optcell").orElse(0);
        DoubleStream forces = Arrays.stream(file.numbers("cartesian_forces"));
        if ((cell == 1 || cell == 2) && deck.values("strtarget").length == 0) {
            double pressure = Arrays.stream(file.numbers("cartesian_stress_tensor", 6), 0, 3)
                            .sum()
                    / 3;
            forces = DoubleStream.concat(
                    forces, DoubleStream.of(pressure * deck.value("strfact").orElse(100)));
        }
        boolean relaxes =
                deck.value("ionmov").orElse(0) != 0 && deck.value("tolmxde").orElse(0) == 0;
        return relaxes
                        && forces.anyMatch(
                                force -> Math.abs(force) > deck.value("tolmxf").orElse(5e-5))
                ? Optional.of("a force or the stress is above tolmxf")
                : Optional.empty();
    }
}
