package org.shredgw.dft.espresso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.shredgw.core.InputException;
import org.shredgw.dft.boundary.Boundary;
import org.shredgw.dft.boundary.MartynaTuckerman;
import org.shredgw.dft.boundary.PlanarCutoff;
import org.shredgw.dft.boundary.Sawtooth;
import org.shredgw.dft.io.Damage;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.dft.run.UnknownOptions;

/**
 * Classes every element of pw.x's XML schema, up to its version 250521, by what it means for GW. An element is harmless
 * or handled by the reader, unless it is refused here or names a term that cannot be rebuilt. Any other is unknown.
 */
final class SchemaElements {
    /**
     * The known children of each element that can hold a term of the Hamiltonian. A child that has no entry of its own is
     * known with all that it contains: it concerns the ions, the timing or the output, or is judged below as a whole.
     */
    private static final Map<String, String> CHILDREN = Map.ofEntries(
            Map.entry(
                    "espresso",
                    "general_info parallel_info input step output STATUS TIMESTEPS status exit_status cputime timing_info closed"),
            Map.entry(
                    "input",
                    "control_variables atomic_species atomic_structure dft spin bands basis electron_control k_points_IBZ"
                            + " ion_control cell_control symmetry_flags boundary_conditions fcp_settings rism_settings solvents"
                            + " ekin_functional external_atomic_forces free_positions starting_atomic_velocities electric_field"
                            + " atomic_constraints spin_constraints twoch_"),
            Map.entry(
                    "output",
                    "convergence_info algorithmic_info atomic_species atomic_structure symmetries basis_set dft"
                            + " boundary_conditions magnetization total_energy band_structure forces stress electric_field"
                            + " fcp_force fcp_tot_charge FCP_force FCP_tot_charge rism3d rismlaue two_chem"),
            Map.entry(
                    "control_variables",
                    "title calculation restart_mode prefix pseudo_dir outdir stress forces wf_collect disk_io max_seconds"
                            + " nstep etot_conv_thr forc_conv_thr press_conv_thr verbosity print_every fcp rism"),
            Map.entry("atomic_species", "species"),
            Map.entry("species", "mass pseudo_file starting_magnetization spin_teta spin_phi"),
            Map.entry("dft", "functional hybrid dftU vdW"),
            Map.entry(
                    "vdW",
                    "vdw_corr dftd3_version dftd3_threebody non_local_term functional total_energy_term london_s6"
                            + " ts_vdw_econv_thr ts_vdw_isolated london_rcut xdm_a1 xdm_a2 london_c6"),
            Map.entry("spin", "lsda noncolin spinorbit"),
            Map.entry("bands", "nbnd smearing tot_charge tot_magnetization occupations inputOccupations"),
            Map.entry("basis", "gamma_only ecutwfc ecutrho fft_grid fft_smooth fft_box"),
            Map.entry(
                    "basis_set",
                    "gamma_only ecutwfc ecutrho fft_grid fft_smooth fft_box ngm ngms npwx reciprocal_lattice"),
            Map.entry(
                    "electron_control",
                    "diagonalization mixing_mode mixing_beta conv_thr mixing_ndim max_nstep exx_nstep real_space_q"
                            + " real_space_beta tq_smoothing tbeta_smoothing diago_thr_init diago_full_acc diago_cg_maxiter"
                            + " diago_ppcg_maxiter diago_david_ndim diago_rmm_ndim diago_gs_nblock diago_rmm_conv"),
            Map.entry("symmetry_flags", "nosym nosym_evc noinv no_t_rev force_symmorphic use_all_frac"),
            Map.entry("boundary_conditions", "assume_isolated esm gcscf fcp_opt fcp_mu"),
            Map.entry(
                    "electric_field",
                    "electric_potential dipole_correction gate_settings electric_field_direction potential_max_position"
                            + " potential_decrease_width electric_field_amplitude electric_field_vector nk_per_string"
                            + " n_berry_cycles BerryPhase finiteElectricFieldInfo sawtoothEnergy dipoleInfo gateInfo"),
            Map.entry("algorithmic_info", "real_space_q real_space_beta uspp paw"),
            Map.entry("symmetries", "nsym colin_mag nrot space_group symmetry"),
            Map.entry(
                    "magnetization",
                    "lsda noncolin spinorbit total total_vec absolute Scalar_Site_Magnetic_Moments Site_Magnetizations"
                            + " do_magnetization"),
            Map.entry(
                    "total_energy",
                    "etot eband ehart vtxc etxc ewald demet efieldcorr potentiostat_contr gatefield_contr vdW_term esol"
                            + " levelshift_contr"),
            Map.entry(
                    "band_structure",
                    "lsda noncolin spinorbit nbnd nbnd_up nbnd_dw nelec num_of_atomic_wfc wf_collected fermi_energy"
                            + " highestOccupiedLevel lowestUnoccupiedLevel two_fermi_energies starting_k_points nks"
                            + " occupations_kind smearing ks_energies"));

    /** These dispersion corrections change only the total energy. */
    private static final String ENERGY_ONLY_VDW = "none|(grimme-|dft-)?d[234]?|xdm|";

    private static final String POTENTIAL_VDW = "ts(-vdw)?|tkatchenko-scheffler|mbd(_vdw)?|many-body-dispersion";
    private static final String ISOLATED = "input/boundary_conditions/assume_isolated";
    private static final String MARTYNA_TUCKERMAN = "martyna[-_]tuckerman|m-t|mt";
    private static final String ANY = "(?s).*";
    private static final String TRUE = "true|1";
    private static final String WITHOUT = "Repeat the run without it.";

    /** A term is on if the element is there, and its text in lower case matches the pattern. */
    private record Term(String path, String pattern, String name, String remedy) {}

    private static final List<Term> REFUSED = List.of(
            new Term("output/algorithmic_info/paw", TRUE, "uses PAW data sets", normConserving()),
            new Term("output/algorithmic_info/uspp", TRUE, "uses ultrasoft pseudopotentials", normConserving()),
            new Term(
                    "output/dft/vdW/vdw_corr",
                    POTENTIAL_VDW,
                    "has a Tkatchenko-Scheffler or many-body vdw_corr, whose potential is in the eigenvalues but not in V_xc",
                    "Run scf on the same structure without vdw_corr, or with 'dft-d3', which changes only the total energy."),
            new Term(
                    "output/band_structure/occupations_kind",
                    "from_input",
                    "has occupations='from_input', which need not be a ground state",
                    "Repeat it with 'fixed' or 'smearing'."),
            new Term("input/twoch_/twochem", TRUE, "is photoexcited (twochem), and so not a ground state", WITHOUT),
            new Term("output/two_chem/twochem", TRUE, "is photoexcited (twochem), and so not a ground state", WITHOUT),
            new Term(
                    "input/electric_field/electric_potential",
                    "homogenous_field",
                    "has a finite electric field (lelfield)",
                    WITHOUT),
            new Term(
                    "input/spin_constraints/spin_constraints",
                    "(?!none$).+",
                    "has constrained_magnetization, whose penalty field is in the eigenvalues but not in V_xc",
                    "Repeat the run without it. A collinear moment can be fixed with tot_magnetization."),
            new Term(
                    "input/ekin_functional/qcutz",
                    "[0.]*[1-9].*",
                    "has a modified kinetic energy (qcutz), which moves the empty states",
                    "Run scf on the same structure without it."),
            new Term("STATUS", ANY, "comes from cp.x, whose states are not eigenstates", "Run pw.x on its structure."));

    /** The self-energy does not replace these, so the stored states are valid. They cannot be computed again here. */
    private static final List<Term> OMITTED = List.of(
            new Term(ISOLATED, "(?!(none|makov-payne|m-p|mp|2d|" + MARTYNA_TUCKERMAN + ")$).+", "assume_isolated", ""),
            new Term("input/electric_field/gate_settings/use_gate", TRUE, "gate", ""),
            new Term("input/control_variables/rism", TRUE, "trism", ""),
            new Term("output/algorithmic_info/real_space_beta", TRUE, "real_space", ""),
            new Term("input/electron_control/tbeta_smoothing", TRUE, "tbeta_smoothing", ""));

    private final XmlElement root;

    SchemaElements(XmlElement root) {
        this.root = root;
    }

    void requireSupported() {
        for (Term term : REFUSED) {
            if (isOn(term.path, term.pattern)) {
                throw new InputException(root.file(), "the run " + term.name, term.remedy);
            }
        }
    }

    List<String> omittedTerms() {
        return OMITTED.stream()
                .filter(term -> isOn(term.path, term.pattern))
                .map(Term::name)
                .toList();
    }

    /** What the run adds to the periodic electrostatics. */
    List<Boundary> boundaries() {
        List<Boundary> terms = new ArrayList<>();
        if (isOn(ISOLATED, MARTYNA_TUCKERMAN)) {
            terms.add(new MartynaTuckerman());
        }
        if (isOn(ISOLATED, "2d")) {
            terms.add(new PlanarCutoff());
        }
        if (isOn("input/electric_field/electric_potential", "sawtooth_potential")) {
            XmlElement field = root.child("input/electric_field");
            terms.add(new Sawtooth(
                    field.child("electric_field_direction").integer(1, 3) - 1,
                    field.find("potential_max_position").map(XmlElement::number).orElse(0.5),
                    field.find("potential_decrease_width")
                            .map(XmlElement::number)
                            .orElse(0.1),
                    field.find("electric_field_amplitude")
                            .map(XmlElement::number)
                            .orElse(0.0),
                    isOn("input/electric_field/dipole_correction", TRUE)));
        }
        return terms;
    }

    List<String> warnings() {
        Set<String> unknown = new LinkedHashSet<>();
        findUnknown(root, unknown);
        if (isOn("output/dft/vdW/vdw_corr", "(?!(" + ENERGY_ONLY_VDW + ")$).*")) {
            unknown.add("vdw_corr="
                    + Damage.quote(root.child("output/dft/vdW/vdw_corr").text()));
        }
        List<String> warnings = new ArrayList<>();
        UnknownOptions.warning(EspressoRun.SCHEMA_FILE, unknown).ifPresent(warnings::add);
        if (omittedTerms().contains("trism")) {
            warnings.add(
                    "The run has a solvent (trism). Its potential is in the DFT energies, but it does not screen W.");
        }
        return warnings;
    }

    private boolean isOn(String path, String pattern) {
        return root.find(path)
                .filter(element -> element.text().toLowerCase(Locale.ROOT).matches(pattern))
                .isPresent();
    }

    private static void findUnknown(XmlElement parent, Set<String> unknown) {
        List<String> known =
                List.of(Objects.requireNonNull(CHILDREN.get(parent.name())).split(" "));
        for (XmlElement child : parent.children()) {
            if (!known.contains(child.name())) {
                if (isSwitchedOn(child, 0)) {
                    unknown.add(Damage.quote(parent.name() + "/" + child.name()));
                }
            } else if (CHILDREN.containsKey(child.name())) {
                findUnknown(child, unknown);
            }
        }
    }

    /** An element is off if it and all below it are empty, false, "none" or zero. One that is nested very deeply is on. */
    private static boolean isSwitchedOn(XmlElement element, int depth) {
        return depth > 16
                || Arrays.stream(element.text().toLowerCase(Locale.ROOT).split("\\s+"))
                        .anyMatch(word -> !word.matches("|false|none") && FortranNumbers.parseOrNaN(word) != 0)
                || element.children().stream().anyMatch(child -> isSwitchedOn(child, depth + 1));
    }

    private static String normConserving() {
        return "Repeat it with norm-conserving pseudopotentials, such as those of PseudoDojo or SG15.";
    }
}
