package org.shredgw.hamiltonian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shredgw.crystal.GSphere;
import org.shredgw.crystal.KMesh;
import org.shredgw.crystal.Lattice;
import org.shredgw.crystal.Symmetry;
import org.shredgw.math.ComplexMatrix;
import org.shredgw.math.Matrix3;
import org.shredgw.math.Precision;
import org.shredgw.math.Vector3;

/**
 * A few vectors that stand for all the plane waves of some shells, as free electrons.
 *
 * <p>The waves of a shell have nearly one energy, so a sum over states needs only Σ |K⟩⟨K|. That is estimated by
 * Σ |z⟩⟨z|, where each z adds up several waves with random signs. The error is in the cross terms between the waves of one
 * z, and is small if those lie far apart. One wave of each star goes into a z, and the symmetries of k bring in the
 * others, so the estimate has the crystal's symmetry exactly.
 */
final class MergedWaves {
    /** For each shell and spinor component: the order of the largest point group. */
    private static final int VECTORS = 48;

    /** Of a shell's highest kinetic energy to its lowest. */
    private static final double RATIO = 1.42;

    /** How far the shells reach beyond the screening's sphere at least, in 1/bohr: the momentum of a valence electron between the atoms. */
    private static final double DEPTH = 1.4;

    /** Random places that are tried for each star. The least crowded is taken. */
    private static final int TRIES = 12;

    private static final int NEIGHBOURS = 32;

    private final Basis basis;
    private final Lattice lattice;
    private final Vector3 centre;
    private final boolean standing;

    /** One operation for each way in which the symmetries of k move the waves. */
    private final List<Symmetry> group;

    private final int inner;
    private final double[] edges;

    /** A wave of some z: its G, its Cartesian k + G, and its weight. */
    private record Member(Vector3 g, Vector3 wave, double amplitude) {}

    /**
     * @param inner how many of the basis's functions lie inside the first shell
     * @param cutoff of the screening
     */
    MergedWaves(Hamiltonian hamiltonian, Basis basis, int inner, double cutoff) {
        this.basis = basis;
        this.lattice = hamiltonian.crystal().lattice();
        this.centre = hamiltonian.inversionCentre().orElse(Vector3.ZERO);
        this.standing = basis.form() == Basis.Form.STANDING;
        this.inner = inner;
        Map<Matrix3, Symmetry> byAction = new LinkedHashMap<>();
        for (Symmetry operation : hamiltonian.group()) {
            if (operation.moveWave(basis.k()).minus(basis.k()).isIntegral(KMesh.TOLERANCE)) {
                byAction.putIfAbsent(action(operation), operation);
            }
        }
        this.group = List.copyOf(byAction.values());
        double start = basis.kinetic(inner - 1);
        double reach = Math.min(
                basis.kinetic(basis.size() - 1), Math.pow(Math.sqrt(2 * Math.max(start, cutoff)) + DEPTH, 2) / 2);
        int shells = inner == basis.size() ? 0 : (int) Math.ceil(Math.log(reach / start) / Math.log(RATIO));
        this.edges = IntStream.rangeClosed(0, shells)
                .mapToDouble(i -> start * Math.pow(RATIO, i))
                .toArray();
    }

    int count() {
        return (edges.length - 1) * VECTORS * basis.components();
    }

    /** How many of the basis's functions lie within the last shell. */
    int reach() {
        return basis.countUpTo(edges[edges.length - 1]);
    }

    /** Each vector's kinetic energy. The mean over a shell favours its lower waves, as the sums over states do. */
    double[] kineticEnergies() {
        double[] energies = new double[count()];
        int perShell = VECTORS * basis.components();
        for (int shell = 0; shell + 1 < edges.length; shell++) {
            double sum = 0;
            double weights = 0;
            int end = basis.countUpTo(edges[shell + 1]);
            for (int f = shell == 0 ? inner : basis.countUpTo(edges[shell]); f < end; f++) {
                double weight = Math.pow(basis.kinetic(f), -3);
                sum += weight * basis.kinetic(f);
                weights += weight;
            }
            Arrays.fill(energies, shell * perShell, (shell + 1) * perShell, weights > 0 ? sum / weights : edges[shell]);
        }
        return energies;
    }

    /** The coordinates on the functions up to {@link #reach}, in new memory. */
    ComplexMatrix rows() {
        int reach = reach();
        ComplexMatrix rows = ComplexMatrix.zeros(Precision.SINGLE, count(), reach, basis.isReal());
        GSphere waves = GSphere.around(lattice, basis.k(), edges[edges.length - 1] * (1 + 1e-5));
        Coordinates coordinates = new Coordinates(basis, waves, false);
        boolean[] placed = new boolean[waves.size()];
        SplittableRandom random = new SplittableRandom(0);
        for (int shell = 0; shell + 1 < edges.length; shell++) {
            List<List<Member>> sums = chooseMembers(waves, edges[shell], edges[shell + 1], placed, random);
            try (ComplexMatrix vectors = ComplexMatrix.zeros(Precision.DOUBLE, VECTORS, waves.size(), false)) {
                int row = 0;
                for (List<Member> members : sums) {
                    for (Symmetry operation : group) {
                        row = writeImage(members, operation, waves, vectors, row);
                    }
                }
                for (int s = 0; s < basis.components(); s++) {
                    coordinates.write(vectors, s, rows.rowRange((shell * basis.components() + s) * VECTORS, VECTORS));
                }
            }
        }
        return rows;
    }

    /** Puts one wave of each star of a shell into one of the sums. */
    private List<List<Member>> chooseMembers(
            GSphere waves, double low, double high, boolean[] placed, SplittableRandom random) {
        List<List<Member>> sums = Stream.<List<Member>>generate(ArrayList::new)
                .limit(VECTORS / group.size())
                .toList();
        for (int i = 0; i < waves.size(); i++) {
            Vector3 g = waves.vector(i);
            double energy = lattice.kineticEnergy(basis.k().plus(g)) / (1 + 1e-6);
            if (placed[i] || energy <= low || energy > high) {
                continue;
            }
            int[] star = group.stream()
                    .mapToInt(operation -> waves.indexOf(move(operation, g)))
                    .filter(index -> index >= 0)
                    .distinct()
                    .toArray();
            IntStream.of(star).forEach(index -> placed[index] = true);
            // The group's images meet each wave of the star once for each operation that leaves it in place.
            double amplitude = (random.nextBoolean() ? 1 : -1) * Math.sqrt((double) star.length / group.size());
            place(waves, star, amplitude, sums, random);
        }
        return sums;
    }

    private void place(GSphere waves, int[] star, double amplitude, List<List<Member>> sums, SplittableRandom random) {
        double least = Double.POSITIVE_INFINITY;
        Member best = null;
        List<Member> bestSum = sums.get(0);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Vector3 g = waves.vector(star[random.nextInt(star.length)]);
            Member member = new Member(g, lattice.waveVector(basis.k().plus(g)), amplitude);
            List<Member> sum = sums.get(random.nextInt(sums.size()));
            double crowding = 0;
            for (int i = Math.max(0, sum.size() - NEIGHBOURS); i < sum.size(); i++) {
                Vector3 apart = sum.get(i).wave.minus(member.wave);
                double square = 0.5 + apart.dot(apart);
                crowding += 1 / (square * square * square);
            }
            if (crowding < least) {
                least = crowding;
                best = member;
                bestSum = sum;
            }
        }
        bestSum.add(Objects.requireNonNull(best));
    }

    /**
     * Writes a sum's image under one operation, and returns the next free row. Phases are measured from the centre of
     * inversion, so that the image is real in a centred basis. In a standing basis an image and its time reverse give way
     * to √2 times their real and their imaginary part.
     */
    private int writeImage(List<Member> members, Symmetry operation, GSphere waves, ComplexMatrix vectors, int row) {
        if (standing && action(operation).determinant() < 0) {
            return row;
        }
        double common = 0;
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            Vector3 image = move(operation, member.g);
            double angle = (operation.timeReversal() ? 2 : -2) * Math.PI * member.g.dot(centre)
                    + operation.phase(basis.k().plus(image));
            common = i == 0 ? angle + 2 * Math.PI * image.dot(centre) : common;
            double size = (standing ? Math.sqrt(2) : 1) * member.amplitude;
            double re = size * Math.cos(angle - common);
            double im = size * Math.sin(angle - common);
            int index = waves.indexOf(image);
            if (index >= 0) {
                vectors.set(row, index, re, im);
                if (standing) {
                    vectors.set(row + 1, index, im, -re);
                }
            }
        }
        return row + (standing ? 2 : 1);
    }

    private Vector3 move(Symmetry operation, Vector3 g) {
        return operation.moveWave(basis.k().plus(g)).minus(basis.k()).rounded();
    }

    private static Matrix3 action(Symmetry operation) {
        return operation.rotation().times(operation.timeReversal() ? -1 : 1).rounded();
    }
}
