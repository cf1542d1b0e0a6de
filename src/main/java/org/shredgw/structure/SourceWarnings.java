package org.shredgw.structure;

/** What is said of a source run, in the same words for each program. */
final class SourceWarnings {
    static final String SPIN_ORBIT =
            "The source run had spin-orbit coupling, and the recomputed ground state has none. To keep it, give a"
                    + " norm-conserving run or deck with lspinorb.";

    private SourceWarnings() {}

    static String unconverged(String evidence) {
        return "The source run may not have converged: " + evidence + ". Its last structure is used as it is.";
    }

    /** For a Hubbard term, a hybrid or a meta-GGA. */
    static String beyondGga(String term) {
        return "The source run used " + term + ", which the recomputed ground state lacks. GW starts from the"
                + " functional of the pseudopotentials, whose gap and moments may be very different.";
    }
}
