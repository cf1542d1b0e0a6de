package example;

import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Exchange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.shredgw.camel.StageCall;
import org.shredgw.camel.StageProcessor;
import org.shredgw.math.ComplexArray;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Screening;

/** The textbook inversion of ε = 1 − √v P √v, for an insulator and a pole model without slopes. */
public class PlainRpa implements StageProcessor {
    /** How many matrices have been asked for, which shows what the cache saves. */
    static final AtomicInteger INVERSIONS = new AtomicInteger();

    private static final double A = 0.5257311121191336;
    private static final double B = 0.85065080835204;

    /** The six axes of an icosahedron, over which q → 0 is averaged. */
    private static final double[][] DIRECTIONS = {{0, A, B}, {0, -A, B}, {A, B, 0}, {-A, B, 0}, {B, 0, A}, {B, 0, -A}};

    @Override
    public String name() {
        return "plain-rpa";
    }

    @Override
    public void process(Exchange exchange) {
        StageCall call = StageCall.of(exchange);
        Polarizability p = exchange.getMessage().getBody(Polarizability.class);
        exchange.getMessage()
                .setBody(Screening.fromInverse(
                        p.waves(), call.plan().poleFit(), call.resources(), (q, sample) -> inverse(p, q, sample)));
    }

    /** The mean over ±n of the directions. The wings are odd in n, so they cancel. */
    private static ComplexArray inverse(Polarizability p, int q, int sample) {
        INVERSIONS.incrementAndGet();
        int size = p.waves().millerIndices(q).length;
        int count = q == 0 ? 2 * DIRECTIONS.length : 1;
        RealMatrix mean = MatrixUtils.createRealMatrix(2 * size, 2 * size);
        for (int d = 0; d < count; d++) {
            double[] n = DIRECTIONS[d / 2];
            double sign = d % 2 == 0 ? 1 : -1;
            RealMatrix epsilon = epsilon(p, q, sample, new double[] {sign * n[0], sign * n[1], sign * n[2]});
            mean = mean.add(
                    new LUDecomposition(epsilon).getSolver().getInverse().scalarMultiply(1.0 / count));
        }
        return new ComplexArray(
                mean.getSubMatrix(0, size - 1, 0, size - 1).getData(),
                mean.getSubMatrix(size, 2 * size - 1, 0, size - 1).getData());
    }

    /** As the real matrix (Re, −Im; Im, Re). Where q + G = 0, |q| cancels between √v and P, so q is the unit vector n. */
    private static RealMatrix epsilon(Polarizability p, int q, int sample, double[] n) {
        double[][] waves = p.waves().waveVectors(q);
        ComplexArray body = p.matrix(q, sample);
        int size = waves.length;
        double[] roots = new double[size];
        for (int g = 0; g < size; g++) {
            double length = Math.sqrt(dot(waves[g], waves[g]));
            roots[g] = Math.sqrt(4 * Math.PI) / (length == 0 ? 1 : length);
            if (length == 0) {
                setLimit(p, sample, n, g, body);
            }
        }
        RealMatrix epsilon = MatrixUtils.createRealIdentityMatrix(2 * size);
        for (int g = 0; g < size; g++) {
            for (int h = 0; h < size; h++) {
                double v = roots[g] * roots[h];
                epsilon.addToEntry(g, h, -v * body.re()[g][h]);
                epsilon.addToEntry(size + g, size + h, -v * body.re()[g][h]);
                epsilon.addToEntry(size + g, h, -v * body.im()[g][h]);
                epsilon.addToEntry(g, size + h, v * body.im()[g][h]);
            }
        }
        return epsilon;
    }

    /** P_G0 = i U_G·n and P_00 = n·H·n. */
    private static void setLimit(Polarizability p, int sample, double[] n, int zero, ComplexArray body) {
        ComplexArray wings = p.wings(sample);
        for (int g = 0; g < body.rows(); g++) {
            body.re()[g][zero] = -dot(wings.im()[g], n);
            body.re()[zero][g] = -dot(wings.im()[g], n);
            body.im()[g][zero] = dot(wings.re()[g], n);
            body.im()[zero][g] = -dot(wings.re()[g], n);
        }
        double[][] head = p.head(sample);
        body.re()[zero][zero] = dot(n, new double[] {dot(head[0], n), dot(head[1], n), dot(head[2], n)});
        body.im()[zero][zero] = 0;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
