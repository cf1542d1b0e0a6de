package org.shredgw.screening;

import java.util.List;
import org.shredgw.engine.Job;
import org.shredgw.math.Matrix;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;

/** Inverts ε and fits its poles. A piece is one irreducible q: a number, which at q = 0 is ε∞, and then the poles. */
final class InversionJob implements Job {
    private final Polarizability polarizability;
    private final Plan plan;

    InversionJob(Polarizability polarizability) {
        this.polarizability = polarizability;
        this.plan = polarizability.plan();
    }

    @Override
    public String name() {
        return "dielectric";
    }

    @Override
    public String layout() {
        return pieces() + " q points";
    }

    @Override
    public int pieces() {
        return plan.work().transfers().irreducible().size();
    }

    @Override
    public Worker newWorker() {
        return q -> new Inverter(plan, q)
                .piece(polarizability.at(q), plan.blocking().threads().share(pieces()));
    }

    Poles restore(int piece, List<Matrix> result) {
        return Poles.restore(plan, piece, result.subList(1, result.size()));
    }
}
