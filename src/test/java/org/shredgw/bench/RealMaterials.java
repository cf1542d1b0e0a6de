package org.shredgw.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.shredgw.settings.Settings;

/** Times the complete band sum from an scf run alone, against that scf run. Run it with scripts/benchmark real. */
public final class RealMaterials {
    private static final int REPEATS = 3;

    private final List<String> rows = new ArrayList<>();

    private RealMaterials() {}

    /** Takes the folder of the SG15 pseudopotentials, and then --small to leave out the 128-atom cell. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        boolean small = arguments.length == 2 && arguments[1].equals("--small");
        if ((arguments.length != 1 && !small) || !Files.isDirectory(Path.of(arguments[0]))) {
            throw new IllegalArgumentException(
                    "Give a folder with SG15's Si.upf, Li.upf, F.upf, Ga.upf and As.upf, and perhaps --small");
        }
        Files.createDirectories(Inputs.WORK);
        Path pseudopotentials = Path.of(arguments[0]);
        RealMaterials table = new RealMaterials();
        table.crystal("real-si", "2-5", pseudopotentials);
        table.crystal("real-lif", "3-6", pseudopotentials);
        table.crystal("real-gaas", "7-10", pseudopotentials);
        if (!small) {
            Inputs.Scf scf = Inputs.scf("si128", pseudopotentials);
            table.time("si128", "Γ, 3 Ha", scf, Case.silicon(scf.save(), 128).with("bands", "complete"), 2, 1);
        }
        System.out.println(
                "| Case | Run | pw.x's scf (s) | ShredGW (s) | Ratio | Target | States (s) | P (s) | Self-energy (s) | Peak (MiB) | Gap (eV) |");
        System.out.println("|---".repeat(11) + "|\n" + String.join("\n", table.rows));
    }

    /** @param bands the three highest filled ones and the lowest empty one */
    private void crystal(String name, String bands, Path pseudopotentials) throws IOException, InterruptedException {
        Inputs.Scf scf = Inputs.scf(name, pseudopotentials);
        Case complete = new Case(scf.save(), Settings.DEFAULTS)
                .with("bands", "complete")
                .with("screening.probe", "1 Ha")
                .with("states.bands", bands)
                .with("bandstructure.path", "off");
        Case highCutoff = complete.with("mesh", "2x2x2").with("screening.cutoff", "12 Ha");
        Case fineMesh =
                complete.with("mesh", "8x8x8").with("screening.cutoff", "4 Ha").with("states.kpoints", "0 0 0");
        time(name, "2x2x2, 12 Ha", scf, highCutoff, 3, REPEATS);
        time(name, "8x8x8, 4 Ha", scf, fineMesh, 3, REPEATS);
    }

    private void time(String name, String what, Inputs.Scf scf, Case job, int target, int repeats)
            throws IOException, InterruptedException {
        ProductRun run = ProductRun.median(name + " " + what, job, 1, repeats);
        rows.add(String.format(
                Locale.ROOT,
                "| %s | %s | %.1f | %.1f | %.1f | %d | %.1f | %.1f | %.1f | %d | %.3f |",
                name,
                what,
                scf.timing().wall(),
                run.seconds(),
                run.seconds() / scf.timing().wall(),
                target,
                run.stageSeconds("ingest"),
                run.stageSeconds("polarizability"),
                run.stageSeconds("self-energy"),
                run.timing().peakBytes() >> 20,
                run.result().gap().qp()));
    }
}
