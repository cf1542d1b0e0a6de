package org.shredgw.dft.espresso;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.shredgw.core.Units;
import org.shredgw.dft.io.XmlElement;

/** Reads degauss in Hartree. Before version 6.7, pw.x may have written it in Rydberg; the stored occupations tell which. */
final class SmearingWidth {
    private static final double AGREEMENT = 1e-3;

    private SmearingWidth() {}

    /** @param levels the number of eigenvalues at each k point */
    static double read(XmlElement smearing, XmlElement bandStructure, String version, int levels) {
        double stated = smearing.numberAttribute("degauss");
        Optional<Double> fermi = bandStructure.find("fermi_energy").map(XmlElement::number);
        if (!version.matches("6\\.[0-6]\\b.*") || fermi.isEmpty() || stated <= 0) {
            return stated;
        }
        List<XmlElement> points = bandStructure.children("ks_energies");
        double fromRydberg = stated * Units.HARTREE_PER_RYDBERG;
        boolean inRydberg = error(points, smearing.text(), fermi.get(), fromRydberg, levels) < AGREEMENT
                && error(points, smearing.text(), fermi.get(), stated, levels) > AGREEMENT;
        return inRydberg ? fromRydberg : stated;
    }

    private static double error(List<XmlElement> points, String kind, double fermi, double width, int levels) {
        double worst = 0;
        for (XmlElement point : points) {
            double[] energies = point.child("eigenvalues").numbers(levels);
            double[] stored = point.child("occupations").numbers(levels);
            for (int i = 0; i < levels; i++) {
                worst = Math.max(worst, Math.abs(occupation(kind, (energies[i] - fermi) / width) - stored[i]));
            }
        }
        return worst;
    }

    private static double occupation(String kind, double x) {
        if (Math.abs(x) > 30) {
            return x < 0 ? 1 : 0;
        }
        double shifted = x + Math.sqrt(0.5);
        return switch (kind) {
            case "fd" -> 1 / (1 + Math.exp(x));
            case "mp" -> Erf.erfc(x) / 2 - x * Math.exp(-x * x) / (2 * Math.sqrt(Math.PI));
            case "mv" -> Erf.erfc(shifted) / 2 + Math.exp(-shifted * shifted) / Math.sqrt(2 * Math.PI);
            default -> Erf.erfc(x) / 2;
        };
    }
}
