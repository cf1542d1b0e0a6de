package org.shredgw.study;

/**
 * One run of a search for an accuracy, as rungs on two ladders.
 *
 * @param mesh the rung of the k mesh, from 0
 * @param cutoff the rung of the screening cutoff, from 0
 */
record Resolution(int mesh, int cutoff, boolean fullFrequency) {
    static Resolution of(int mesh, int cutoff) {
        return new Resolution(mesh, cutoff, false);
    }
}
