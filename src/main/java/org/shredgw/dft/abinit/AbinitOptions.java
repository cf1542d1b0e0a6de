package org.shredgw.dft.abinit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.dft.io.ArrayFile;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.run.UnknownOptions;

/** Classes the switches in ABINIT's header, and those of its deck that change the Hamiltonian, by what they mean for GW. */
final class AbinitOptions {
    /** The header's single numbers that are handled by the reader, are refused below, or do not affect GW. */
    private static final Set<String> KNOWN =
            Set.of(("date headform fform codvsn ixc intxc occopt pertcase usepaw usewvl kptopt"
                            + " pawcpxocc icoulomb icutcoul ecut_eff ecutdg ecutsm kinetic_energy_cutoff etot residm stmbias tphysel tsmear"
                            + " smearing_width fermi_energy hole_fermi_energy nelect number_of_electrons charge cellcharge extrael"
                            + " space_group mpspso ivalence ne_qFD nh_qFD extfpmd_eshift extfpmd_shiftfactor use_gbt")
                    .split(" "));

    private static final String WITHOUT = "Repeat the run without it.";

    /** @param on whether a value of the variable switches the term on */
    private record Term(String variable, DoublePredicate on, String name, String remedy) {
        Term(String variable, String name) {
            this(variable, value -> value != 0, name + " (" + variable + ")", WITHOUT);
        }
    }

    /** Each is looked up in the header, and then in the deck. External potentials and fields are not here: Σ leaves them be. */
    private static final List<Term> REFUSED = List.of(
            new Term(
                    "usepaw",
                    value -> value != 0,
                    "uses PAW data sets",
                    "Repeat it with norm-conserving pseudopotentials, such as PseudoDojo's psp8 files."),
            new Term("usewvl", "holds wavelets"),
            new Term(
                    "pertcase",
                    value -> value != 0,
                    "holds the response to a perturbation",
                    "Give the WFK.nc of the ground state."),
            new Term("use_gbt", "is a spin spiral"),
            new Term("useextfpmd", "has electrons in free-electron states above its bands"),
            new Term("berryopt", value -> value >= 4, "has a finite electric field (berryopt)", WITHOUT),
            new Term("magconon", "constrains the moments with a potential that is not in V_xc"),
            new Term("constraint_kind", "constrains charges or moments with a potential that is not in V_xc"),
            new Term("positron", "has a positron"),
            new Term("nucdipmom", "has nuclear dipoles, which break time reversal"),
            new Term(
                    "tfkinfunc",
                    value -> value == 1 || value == 2,
                    "uses a Thomas-Fermi kinetic energy (tfkinfunc)",
                    WITHOUT),
            new Term("effmass_free", value -> value != 1, "has electrons of another mass (effmass_free)", WITHOUT),
            new Term(
                    "vdw_xc",
                    value -> value == 1 || value == 2,
                    "adds a vdW-DF potential that is not in V_xc (vdw_xc)",
                    "Repeat the run without it, or with vdw_xc 5, 6 or 7, which change only the total energy."));

    /** ABINIT's own numbers for meta-GGAs and for functionals with exact exchange. */
    private static final Set<Integer> OWN_NONLOCAL = Set.of(31, 32, 33, 34, 35, 40, 41, 42);
    /** Libxc's numbers below 200 are LDAs and GGAs, except for these. */
    private static final Set<Integer> LIBXC_NONLOCAL =
            Set.of(36, 37, 42, 64, 72, 73, 74, 75, 76, 77, 78, 81, 172, 177, 178);

    private AbinitOptions() {}

    static void requireSupported(ArrayFile file, AbinitDeck deck) {
        for (Term term : REFUSED) {
            double[] values = file.has(term.variable) ? file.numbers(term.variable) : deck.values(term.variable);
            if (Arrays.stream(values).anyMatch(term.on)) {
                throw new InputException(file.path(), "the run " + term.name, term.remedy);
            }
        }
    }

    static Optional<String> warning(ArrayFile file) {
        return UnknownOptions.warning(
                "its header",
                file.names().stream()
                        .filter(name -> !KNOWN.contains(name) && isSwitchedOn(file, name))
                        .sorted()
                        .map(Damage::quote)
                        .toList());
    }

    /** Names the functional if it may have more than a local potential. */
    static Optional<String> nonlocalTerm(int ixc) {
        boolean nonlocal = ixc >= 0
                ? OWN_NONLOCAL.contains(ixc)
                : IntStream.of(-ixc / 1000, -ixc % 1000).anyMatch(id -> id >= 200 || LIBXC_NONLOCAL.contains(id));
        return Optional.of("ixc " + ixc + " (which may be a hybrid or a meta-GGA)")
                .filter(name -> nonlocal);
    }

    private static boolean isSwitchedOn(ArrayFile file, String name) {
        try {
            return file.shape(name).length == 0 && file.number(name) != 0 && file.number(name) != AbinitRun.UNWRITTEN;
        } catch (InputException notANumber) {
            return false;
        }
    }
}
