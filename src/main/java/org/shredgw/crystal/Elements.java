package org.shredgw.crystal;

import java.util.List;
import java.util.Optional;

/** The periodic table. */
public final class Elements {
    private static final List<String> SYMBOLS = List.of(("H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar "
                    + "K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr "
                    + "Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe "
                    + "Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn "
                    + "Fr Ra Ac Th Pa U Np Pu Am Cm Bk Cf Es Fm Md No Lr")
            .split(" ", -1));

    private Elements() {}

    /** The element with a symbol, in any letter case. Deuterium is hydrogen. */
    public static Optional<String> named(String symbol) {
        return SYMBOLS.stream()
                .filter(known -> known.equalsIgnoreCase(symbol.equals("D") ? "H" : symbol))
                .findFirst();
    }

    /** The element's symbol, or "X" if no element has that number, as for a virtual-crystal atom. */
    public static String symbol(double atomicNumber) {
        int whole = (int) atomicNumber;
        return whole == atomicNumber && whole >= 1 && whole <= SYMBOLS.size() ? SYMBOLS.get(whole - 1) : "X";
    }
}
