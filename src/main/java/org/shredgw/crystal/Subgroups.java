package org.shredgw.crystal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Vector3;

/**
 * Picks a closed group from a list of operations. A supercell lists one translation for each rotation, so the product of
 * two listed operations may differ from a listed one by a pure translation. Reducing grid points by symmetry needs closure.
 */
public final class Subgroups {
    private static final double TOLERANCE = 1e-3;

    private Subgroups() {}

    /** A subgroup, grown greedily one generator at a time. For a primitive cell it is the whole list. */
    public static List<Symmetry> closed(List<Symmetry> symmetries) {
        Map<Matrix3, Symmetry> listed = new HashMap<>();
        symmetries.forEach(symmetry -> listed.putIfAbsent(symmetry.rotation(), symmetry));
        List<Symmetry> generators = new ArrayList<>();
        Map<Matrix3, Vector3> group = Map.of(Matrix3.IDENTITY, Vector3.ZERO);
        for (Symmetry candidate : symmetries.stream()
                .sorted(Comparator.comparing(s -> !s.translation().isIntegral(TOLERANCE)))
                .toList()) {
            if (!group.containsKey(candidate.rotation())) {
                generators.add(candidate);
                Optional<Map<Matrix3, Vector3>> larger = generate(generators, listed);
                if (larger.isPresent()) {
                    group = larger.get();
                } else {
                    generators.remove(generators.size() - 1);
                }
            }
        }
        Map<Matrix3, Vector3> found = group;
        return symmetries.stream()
                .filter(symmetry -> matches(found.get(symmetry.rotation()), symmetry.translation()))
                .toList();
    }

    /** The translation of each rotation that the generators give; empty if some product is not listed. */
    private static Optional<Map<Matrix3, Vector3>> generate(List<Symmetry> generators, Map<Matrix3, Symmetry> listed) {
        Map<Matrix3, Vector3> group = new HashMap<>(Map.of(Matrix3.IDENTITY, Vector3.ZERO));
        Deque<Symmetry> open = new ArrayDeque<>(List.of(Symmetry.IDENTITY));
        while (!open.isEmpty()) {
            Symmetry member = open.remove();
            for (Symmetry generator : generators) {
                Symmetry product =
                        listed.get(generator.rotation().times(member.rotation()).rounded());
                if (product == null || !matches(product.translation(), generator.movePosition(member.translation()))) {
                    return Optional.empty();
                }
                if (group.putIfAbsent(product.rotation(), product.translation()) == null) {
                    open.add(product);
                }
            }
        }
        return Optional.of(group);
    }

    private static boolean matches(@Nullable Vector3 translation, Vector3 other) {
        return translation != null && translation.minus(other).isIntegral(TOLERANCE);
    }
}
