package org.shredgw.quadrature;

import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.shredgw.core.InputException;

/** What the {@code quadrature} and {@code windows} settings ask of each sum. */
public record Rules(Kind kind, Quadrature quadrature, Windows windows) {
    /** Whether the sums use propagators, the direct sum over pairs of states, or the cheaper of the two. */
    public enum Kind {
        AUTO,
        DIRECT,
        INTERPOLATION,
        NAMED
    }

    /** What the setting may be. */
    public static final String NAMES = "auto, minimax, gauss-laguerre, interpolation, direct, or a plug-in's name";

    /** Finds the named rule: a built-in one, then one from {@code plugIns}, then a ServiceLoader provider. */
    public static Rules of(String name, Windows windows, Function<String, Optional<Quadrature>> plugIns) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "auto" -> new Rules(Kind.AUTO, new Minimax(), windows);
            case "direct" -> new Rules(Kind.DIRECT, new Minimax(), windows);
            case "interpolation" -> new Rules(Kind.INTERPOLATION, new Minimax(), windows);
            case "minimax" -> new Rules(Kind.NAMED, new Minimax(), windows);
            case "gauss-laguerre" -> new Rules(Kind.NAMED, new GaussLaguerre(), windows);
            default ->
                new Rules(
                        Kind.NAMED,
                        plugIns.apply(name).or(() -> provided(name)).orElseThrow(() -> unknown(name)),
                        windows);
        };
    }

    /** Whether P is the direct sum, given what each way would cost. It never is if the user has set windows. */
    public boolean polarizabilityIsDirect(double direct, double shredded) {
        return kind == Kind.DIRECT || (kind == Kind.AUTO && windows.equals(Windows.AUTO) && direct < shredded);
    }

    /** The rule for transitions across a gap. */
    public GappedRule gapped(double tolerance, TermCost cost) {
        return kind == Kind.INTERPOLATION
                ? new Interpolation(tolerance)
                : new WindowedLaplace(quadrature, windows, tolerance, cost);
    }

    private static Optional<Quadrature> provided(String name) {
        return ServiceLoader.load(Quadrature.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(rule -> rule.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private static InputException unknown(String name) {
        return new InputException("quadrature=" + name, "there is no such rule", "Give " + NAMES + ".");
    }
}
