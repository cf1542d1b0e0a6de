package org.shredgw.engine.spark;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.WeakHashMap;
import org.shredgw.core.InputException;
import org.shredgw.dft.GroundState;
import org.shredgw.grid.GridStates;
import org.shredgw.hamiltonian.EmptyStateSettings;
import org.shredgw.job.OperatorKeys;
import org.shredgw.plan.Plan;
import org.shredgw.plan.PlanSettings;
import org.shredgw.quadrature.Quadrature;
import org.shredgw.settings.Key;
import org.shredgw.settings.Settings;
import org.shredgw.study.Stage;

/** Knows which records the built-in stages made, and how. Any other ground state, grid or plan is refused. */
final class Lineage {
    private final Map<Object, Recipe> recipes = new WeakHashMap<>();

    /** Notes the outcome of one of the first three stages. */
    void add(Stage stage, Object input, Object output, Recipe.Step step) {
        if (output instanceof Plan plan) {
            requireRebuildable(plan.method().rules().quadrature(), Settings.of(step.settings()));
        }
        Recipe before = stage == Stage.INGEST
                ? Recipe.of((Path) input, (GroundState) output)
                : recipeOf(input, Settings.of(step.settings()));
        recipes.put(output, before.then(step));
    }

    Recipe recipeOf(Object record, Settings settings) {
        Recipe recipe = recipes.get(record);
        if (recipe != null) {
            return recipe;
        }
        Stage maker = record instanceof Plan ? Stage.PLAN : record instanceof GridStates ? Stage.GRID : Stage.INGEST;
        Key<Optional<String>> key = OperatorKeys.replacement(maker);
        throw new InputException(
                settings.get(key).map(name -> key.name() + "=" + name).orElse("The step after gw:" + maker.label()),
                "it gives a " + record.getClass().getSimpleName() + " that the built-in " + maker.label()
                        + " stage did not make, so Spark's executors cannot rebuild it",
                "Use engine=local.");
    }

    /** Each executor would run the plug-in for itself, and might come by other states. */
    static void requireBuiltInSolver(Settings settings) {
        String solver = settings.get(EmptyStateSettings.SOLVER);
        if (!solver.equals(EmptyStateSettings.SOLVER.defaultText()) && !solver.equals("off")) {
            throw new InputException(
                    EmptyStateSettings.SOLVER.name() + "=" + solver,
                    "Spark's executors cannot get the states of a plug-in solver",
                    "Leave it out, or use engine=local.");
        }
    }

    private static void requireRebuildable(Quadrature rule, Settings settings) {
        boolean builtIn = rule.getClass().getPackageName().equals(Quadrature.class.getPackageName());
        String name = settings.get(PlanSettings.QUADRATURE);
        if (!builtIn
                && ServiceLoader.load(Quadrature.class).stream()
                        .noneMatch(provider -> provider.type() == rule.getClass()
                                && provider.get().name().equalsIgnoreCase(name))) {
            throw new InputException(
                    "quadrature=" + name,
                    "it is a bean, which Spark's executors cannot make",
                    "List its class as a ServiceLoader provider, or use engine=local.");
        }
    }
}
