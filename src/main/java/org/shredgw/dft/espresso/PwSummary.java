package org.shredgw.dft.espresso;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.shredgw.crystal.Crystal;
import org.shredgw.dft.Bands;
import org.shredgw.dft.io.FortranNumbers;
import org.shredgw.dft.io.XmlElement;
import org.shredgw.math.Vector3;

/** What the XML of a pw.x run says, whatever its pseudopotentials, and without its wavefunctions. */
public final class PwSummary {
    private final XmlElement root;

    private PwSummary(XmlElement root) {
        this.root = root;
    }

    public static PwSummary read(Path xml) {
        return new PwSummary(XmlElement.read(xml, "espresso", EspressoRun.MAX_XML_BYTES));
    }

    /** Whether it has ultrasoft or PAW pseudopotentials. */
    public boolean isAugmented() {
        return root.flag("output/algorithmic_info/uspp") || root.flag("output/algorithmic_info/paw");
    }

    /** Refuses a run that is under way, was stopped, or did not converge. */
    public void requireFinished() {
        new RunStatus(root).requireFinished();
    }

    public String program() {
        return schema().program();
    }

    /** Each atom's label is the name of its species. */
    public Crystal crystal() {
        return schema().crystal();
    }

    public Map<String, String> pseudopotentialFiles() {
        return schema().pseudopotentialFiles();
    }

    /** Exact exchange, a Hubbard term or a meta-GGA, if the run has one. */
    public Optional<String> nonlocalPotential() {
        return schema().nonlocalPotential();
    }

    public boolean spinOrbit() {
        return schema().spinOrbit();
    }

    public Bands bands() {
        return schema().bands();
    }

    public int points() {
        return root.child("output/band_structure").children("ks_energies").size();
    }

    public double totalEnergy() {
        return root.child("output/total_energy/etot").number();
    }

    public double charge() {
        return number(root, "input/bands/tot_charge");
    }

    /** ∫ m, for collinear spins. */
    public double totalMoment() {
        return number(root, "output/magnetization/total");
    }

    /** ∫ |m|. */
    public double absoluteMoment() {
        return number(root, "output/magnetization/absolute");
    }

    public OptionalDouble fixedMoment() {
        return root.find("input/bands/tot_magnetization").stream()
                .mapToDouble(XmlElement::number)
                // These two values stand for none.
                .filter(moment -> moment != -1 && moment > -9999)
                .findFirst();
    }

    /** One number for each atom, or three for spinors. Only newer versions write any. */
    public double[] siteMoments() {
        return Stream.of("Scalar_Site_Magnetic_Moments", "Site_Magnetizations")
                .flatMap(name -> root.find("output/magnetization/" + name).stream())
                .flatMap(list -> list.children().stream())
                .flatMapToDouble(site -> Arrays.stream(FortranNumbers.parseAll(root.file(), "a moment", site.text())))
                .toArray();
    }

    /** The share of a species' valence that starts polarised, with its direction. */
    public Vector3 startingMagnetisation(String name) {
        for (XmlElement species : root.child("input/atomic_species").children("species")) {
            if (species.attribute("name").strip().equals(name)) {
                double polar = Math.toRadians(number(species, "spin_teta"));
                double azimuth = Math.toRadians(number(species, "spin_phi"));
                return new Vector3(
                                Math.sin(polar) * Math.cos(azimuth),
                                Math.sin(polar) * Math.sin(azimuth),
                                Math.cos(polar))
                        .times(number(species, "starting_magnetization"));
            }
        }
        return Vector3.ZERO;
    }

    private DataFileSchema schema() {
        return new DataFileSchema(root);
    }

    private static double number(XmlElement parent, String path) {
        return parent.find(path).map(XmlElement::number).orElse(0.0);
    }
}
