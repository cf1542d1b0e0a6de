package org.shredgw.engine.spark;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.shredgw.core.InputException;
import org.shredgw.engine.Threads;
import org.shredgw.plan.Plan;
import org.shredgw.polarizability.Polarizability;
import org.shredgw.screening.Poles;
import org.shredgw.screening.Screening;

/** The input of the last stage, with a file for each q. It goes by value, so a replaced stage may have made it. */
final class SharedPoles {
    private SharedPoles() {}

    static void write(Screening screening, SharedFolder folder, Threads threads) {
        screening.poles().forEach(SharedPoles::requireBuiltIn);
        threads.forEach(
                screening.poles().size(),
                q -> folder.write("q" + q, screening.poles().get(q).stored()));
    }

    /** The poles, which are all that the self-energy needs of it. */
    static Screening read(Plan plan, SharedFolder folder) {
        List<Poles> poles = IntStream.range(
                        0, plan.work().transfers().irreducible().size())
                .mapToObj(q -> Poles.restore(plan, q, folder.read("q" + q)))
                .toList();
        return new Screening(
                new Polarizability(plan, List.of()), poles, OptionalDouble.empty(), OptionalDouble.empty(), List.of());
    }

    private static void requireBuiltIn(Poles poles) {
        if (!poles.getClass().getPackageName().equals(Poles.class.getPackageName())) {
            throw new InputException(
                    poles.getClass().getName(),
                    "these poles are not the built-in dielectric stage's, so Spark's executors cannot rebuild them",
                    "Use engine=local.");
        }
    }
}
