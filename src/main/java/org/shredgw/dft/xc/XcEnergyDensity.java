package org.shredgw.dft.xc;

/** The energy per volume e at one point, with its derivatives by n↑ and n↓, and by |∇n↑|², |∇n↓|² and |∇n|². */
record XcEnergyDensity(
        double energy, double byUp, double byDown, double byUpGradient, double byDownGradient, double byGradient) {
    static final XcEnergyDensity ZERO = new XcEnergyDensity(0, 0, 0, 0, 0, 0);

    /** From an energy per electron ε, with n ∂ε/∂n and ∂ε/∂ζ. */
    static XcEnergyDensity perElectron(
            double n, double zeta, double value, double nByDensity, double byPolarisation, double byGradient) {
        double common = value + nByDensity - zeta * byPolarisation;
        return new XcEnergyDensity(n * value, common + byPolarisation, common - byPolarisation, 0, 0, n * byGradient);
    }

    XcEnergyDensity plus(XcEnergyDensity other) {
        return new XcEnergyDensity(
                energy + other.energy,
                byUp + other.byUp,
                byDown + other.byDown,
                byUpGradient + other.byUpGradient,
                byDownGradient + other.byDownGradient,
                byGradient + other.byGradient);
    }

    /** With the two spins exchanged. */
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    XcEnergyDensity flipped() {
        return new XcEnergyDensity(energy, byDown, byUp, byDownGradient, byUpGradient, byGradient);
    }
}
