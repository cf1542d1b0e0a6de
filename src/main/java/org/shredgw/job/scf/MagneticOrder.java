package org.shredgw.job.scf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.crystal.Crystal;
import org.shredgw.settings.Settings;
import org.shredgw.structure.Magnetism;
import org.shredgw.structure.Structure;
import org.shredgw.structure.VacuumBox;

/**
 * A crystal whose atoms are split into species by their moments, so that neither the primitive cell nor the symmetry
 * can undo the order.
 *
 * @param guessed whether neither the source nor the settings gave it
 * @param settled whether the source run ended with it
 */
record MagneticOrder(Crystal crystal, Spins spins, boolean guessed, boolean settled) {
    /** The elements that often carry a moment in a solid. */
    private static final Set<String> MAGNETIC =
            Set.of("V Cr Mn Fe Co Ni Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm U Np Pu".split(" "));

    private static final double GUESSED_MOMENT = 4;

    /** Moments that differ by less than this share of the largest are equal. */
    private static final double RESOLUTION = 0.1;

    static MagneticOrder of(Structure structure, Crystal crystal, Settings settings) {
        List<String> elements = structure.elements();
        Optional<List<Double>> given = settings.get(ScfKeys.MOMENTS);
        Magnetism magnetism = given.map(moments -> given(moments, elements)).orElse(structure.magnetism());
        OptionalDouble total =
                settings.get(ScfKeys.TOTAL_MOMENT).map(OptionalDouble::of).orElse(magnetism.fixedTotal());
        boolean unknown = magnetism.moments().isEmpty();
        List<Double> moments = magnetism.moments();
        if (!magnetism.hasMoments()) {
            // A molecule may have an open shell whatever its elements. One known to be a singlet has none.
            boolean singlet = total.isPresent() && total.getAsDouble() == 0;
            boolean all = total.isPresent()
                    ? !singlet
                    : unknown && VacuumBox.openAxes(crystal).size() == 3;
            double sign = total.orElse(0) < 0 ? -1 : 1;
            moments = elements.stream()
                    .map(element -> unknown && !singlet && MAGNETIC.contains(element)
                            ? sign * GUESSED_MOMENT
                            : all ? sign / 2 : 0)
                    .toList();
        }
        if (!Magnetism.of(moments, false).hasMoments()) {
            return new MagneticOrder(crystal, Spins.NONE, false, false);
        }
        Map<String, Double> species = new TreeMap<>();
        Crystal split = split(crystal, moments, species);
        return new MagneticOrder(
                split,
                new Spins(species, total, OptionalDouble.empty()),
                unknown && total.isEmpty(),
                magnetism.settled() && magnetism.hasMoments());
    }

    private static Magnetism given(List<Double> moments, List<String> elements) {
        if (moments.isEmpty()) {
            return Magnetism.none(elements.size());
        }
        if (moments.size() != elements.size()) {
            throw new InputException(
                    ScfKeys.MOMENTS.name(),
                    "it has " + moments.size() + " numbers for " + elements.size() + " atoms",
                    "Give one for each of these: " + String.join(" ", elements) + ".");
        }
        return Magnetism.of(moments, false);
    }

    /** The species of an element are Fe, Fe1, Fe2 and so on, from the largest moment down. Each gets its atoms' mean. */
    private static Crystal split(Crystal crystal, List<Double> moments, Map<String, Double> species) {
        double step = RESOLUTION * moments.stream().mapToDouble(Math::abs).max().orElseThrow();
        List<Crystal.Atom> atoms = new ArrayList<>(crystal.atoms());
        Map<String, List<Double>> tops = new HashMap<>();
        Map<String, List<Double>> members = new HashMap<>();
        for (int i : IntStream.range(0, atoms.size())
                .boxed()
                .sorted(Comparator.comparing(moments::get).reversed())
                .toList()) {
            String element = atoms.get(i).label();
            List<Double> top = tops.computeIfAbsent(element, any -> new ArrayList<>());
            if (top.isEmpty() || top.get(top.size() - 1) - moments.get(i) > step) {
                top.add(moments.get(i));
            }
            String name = element + (top.size() == 1 ? "" : Integer.toString(top.size() - 1, Character.MAX_RADIX));
            atoms.set(i, new Crystal.Atom(name, atoms.get(i).position(), element));
            members.computeIfAbsent(name, any -> new ArrayList<>()).add(moments.get(i));
        }
        members.forEach((name, values) ->
                species.put(name, values.stream().collect(Collectors.averagingDouble(Double::doubleValue))));
        return new Crystal(crystal.lattice(), atoms);
    }
}
