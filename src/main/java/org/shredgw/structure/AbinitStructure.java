package org.shredgw.structure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.abinit.AbinitSummary;

/** The last structure of an ABINIT PAW run. */
final class AbinitStructure {
    private AbinitStructure() {}

    static Structure read(Path file) {
        AbinitSummary run = AbinitSummary.read(AbinitSummary.resultsBeside(file));
        int count = Structure.requireCount(file, run.crystal().atoms().size());
        List<Crystal.Atom> atoms = run.crystal().atoms().stream()
                .map(atom -> new Crystal.Atom(Structure.element(file, atom.label()), atom.position()))
                .toList();
        List<String> warnings = new ArrayList<>();
        run.trouble().map(SourceWarnings::unconverged).ifPresent(warnings::add);
        run.nonlocalPotential().map(SourceWarnings::beyondGga).ifPresent(warnings::add);
        if (run.spinors()) {
            warnings.add(SourceWarnings.SPIN_ORBIT);
        }
        double[] start =
                run.startingMoments().stream().mapToDouble(Double::doubleValue).toArray();
        Magnetism magnetism = Magnetism.none(count);
        if (run.polarised()) {
            magnetism =
                    start.length == 3 * count ? Magnetism.of(start, count, false, warnings::add) : Magnetism.UNKNOWN;
        }
        return new Structure(
                file,
                run.program(),
                new Crystal(run.crystal().lattice(), atoms),
                run.charge(),
                magnetism.fixedAt(run.fixedMoment()),
                warnings);
    }
}
