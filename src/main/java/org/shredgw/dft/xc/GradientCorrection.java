package org.shredgw.dft.xc;

/** What a functional of the form of Perdew, Burke and Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996), adds to the LDA. */
record GradientCorrection(double mu, double beta) {
    private static final double KAPPA = 0.804;
    private static final double GAMMA = (1 - Math.log(2)) / (Math.PI * Math.PI);
    /** φ(ζ) has an infinite slope at full polarisation. */
    private static final double MAX_POLARISATION = 1 - 1e-6;

    /** The exchange of the up electrons: half that of an unpolarised gas of twice their density. */
    XcEnergyDensity upExchange(double up, double gradientSquared) {
        double fermi = Math.cbrt(6 * Math.PI * Math.PI * up);
        double local = -0.75 * fermi / Math.PI;
        double toS2 = 1 / (4 * fermi * fermi * up * up);
        double s2 = gradientSquared * toS2;
        double below = 1 + mu * s2 / KAPPA;
        double enhancement = mu * s2 / below;
        double slope = mu / (below * below);
        return new XcEnergyDensity(
                up * local * enhancement,
                local * (4 * enhancement - 8 * s2 * slope) / 3,
                0,
                up * local * slope * toS2,
                0,
                0);
    }

    /** H = γφ³ ln(1 + (β/γ) Q), with Q = y(1 + Ay)/(1 + Ay + A²y²) and y = t². */
    XcEnergyDensity correlation(double n, double rs, double polarisation, double gradientSquared) {
        double zeta = Math.max(-MAX_POLARISATION, Math.min(MAX_POLARISATION, polarisation));
        UniformGas.Energy local = UniformGas.perdewWangCorrelation(rs, zeta);
        double up = Math.cbrt(1 + zeta);
        double down = Math.cbrt(1 - zeta);
        double phi = (up * up + down * down) / 2;
        double g = GAMMA * phi * phi * phi;
        double b = beta / GAMMA;
        double toY = Math.PI / (16 * phi * phi * Math.cbrt(3 * Math.PI * Math.PI * n) * n * n);
        double y = gradientSquared * toY;
        double growth = Math.expm1(-local.value() / g);
        double a = b / growth;
        double ay = a * y;
        double below = 1 + ay + ay * ay;
        double q = y * (1 + ay) / below;
        double h = g * Math.log1p(b * q);
        double outer = g * b / ((1 + b * q) * below * below);
        double byY = outer * (1 + 2 * ay);
        double byLocal = -outer * ay * ay * ay * (2 + ay) * (growth + 1) / (b * g);
        double byPhi = (3 * (h - local.value() * byLocal) - 2 * y * byY) / phi;
        double nByDensity = -(byLocal * local.byRadius() * rs + 7 * y * byY) / 3;
        double byZeta = byLocal * local.byPolarisation() + byPhi * (1 / up - 1 / down) / 3;
        return XcEnergyDensity.perElectron(n, zeta, h, nByDensity, byZeta, byY * toY);
    }
}
