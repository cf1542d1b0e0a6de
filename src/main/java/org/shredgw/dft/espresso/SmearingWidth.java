package org.shredgw.dft.espresso;

import java.util.List;
import java.util.Optional;
import org.shredgw.core.Units;
import org.shredgw.dft.Filling;
import org.shredgw.dft.io.XmlElement;

/** Reads degauss in Hartree. Before version 6.7, pw.x may have written it in Rydberg; the stored occupations tell which. */
final class SmearingWidth {
    private static final double AGREEMENT = 1e-3;

    private SmearingWidth() {}

    /**
     * @param filling with the width as the file states it
     * @param levels the number of eigenvalues at each k point
     */
    static double read(Filling filling, XmlElement bandStructure, String version, int levels) {
        double stated = filling.width();
        Optional<Double> fermi = bandStructure.find("fermi_energy").map(XmlElement::number);
        if (!version.matches("6\\.[0-6]\\b.*") || fermi.isEmpty() || stated <= 0) {
            return stated;
        }
        List<XmlElement> points = bandStructure.children("ks_energies");
        double fromRydberg = stated * Units.HARTREE_PER_RYDBERG;
        boolean inRydberg = error(points, filling, fermi.get(), fromRydberg, levels) < AGREEMENT
                && error(points, filling, fermi.get(), stated, levels) > AGREEMENT;
        return inRydberg ? fromRydberg : stated;
    }

    private static double error(List<XmlElement> points, Filling filling, double fermi, double width, int levels) {
        double worst = 0;
        for (XmlElement point : points) {
            double[] energies = point.child("eigenvalues").numbers(levels);
            double[] stored = point.child("occupations").numbers(levels);
            for (int i = 0; i < levels; i++) {
                worst = Math.max(worst, Math.abs(filling.dftOccupation((energies[i] - fermi) / width) - stored[i]));
            }
        }
        return worst;
    }
}
