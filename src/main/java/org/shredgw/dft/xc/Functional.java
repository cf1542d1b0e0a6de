package org.shredgw.dft.xc;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The functionals whose potential is computed here. Any other needs a table of values. */
public enum Functional {
    PZ("LDA (Perdew-Zunger)", null),
    PW92("LDA (Perdew-Wang)", null),
    TETER("LDA (Teter)", null),
    PBE("PBE", new GradientCorrection(0.2195149727645171, 0.06672455060314922)),
    PBESOL("PBEsol", new GradientCorrection(10.0 / 81, 0.046));

    /** Below these densities, in electrons per bohr³, rounding noise would set the potential. */
    private static final double LOCAL_FLOOR = 1e-10;

    private static final double GRADIENT_FLOOR = 1e-6;

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // A record of two numbers.
    private final @Nullable GradientCorrection correction;

    Functional(String label, @Nullable GradientCorrection correction) {
        this.label = label;
        this.correction = correction;
    }

    /** The functional that a pair of Libxc numbers stands for, in either order. The number 0 means no term. */
    public static Optional<Functional> ofLibxc(int first, int second) {
        return Optional.ofNullable(
                switch (1000 * Math.min(first, second) + Math.max(first, second)) {
                    case 20 -> TETER;
                    case 1009 -> PZ;
                    case 1012, 1013 -> PW92;
                    case 101_130 -> PBE;
                    case 116_133 -> PBESOL;
                    default -> null;
                });
    }

    public String label() {
        return label;
    }

    boolean usesGradients() {
        return correction != null;
    }

    /** The gradients are squared: |∇n↑|², |∇n↓|² and |∇n|². */
    XcEnergyDensity at(double upDensity, double downDensity, double upGradient, double downGradient, double gradient) {
        // A truncated Fourier series dips below zero in vacuum.
        double n = Math.abs(upDensity + downDensity);
        if (n < LOCAL_FLOOR) {
            return XcEnergyDensity.ZERO;
        }
        double zeta = Math.max(-1, Math.min(1, (upDensity - downDensity) / n));
        double rs = Math.cbrt(3 / (4 * Math.PI * n));
        UniformGas.Energy gas = uniformGas(rs, zeta);
        XcEnergyDensity sum =
                XcEnergyDensity.perElectron(n, zeta, gas.value(), -rs * gas.byRadius() / 3, gas.byPolarisation(), 0);
        if (correction == null || upDensity + downDensity < GRADIENT_FLOOR) {
            return sum;
        }
        if (2 * upDensity >= GRADIENT_FLOOR) {
            sum = sum.plus(correction.upExchange(upDensity, upGradient));
        }
        if (2 * downDensity >= GRADIENT_FLOOR) {
            sum = sum.plus(correction.upExchange(downDensity, downGradient).flipped());
        }
        return sum.plus(correction.correlation(n, rs, zeta, gradient));
    }

    private UniformGas.Energy uniformGas(double rs, double zeta) {
        return switch (this) {
            case TETER -> UniformGas.teter(rs, zeta);
            case PZ -> UniformGas.exchange(rs, zeta).plus(1, UniformGas.perdewZungerCorrelation(rs, zeta));
            case PW92, PBE, PBESOL -> UniformGas.exchange(rs, zeta).plus(1, UniformGas.perdewWangCorrelation(rs, zeta));
        };
    }
}
