package org.shredgw.dft;

/** How a run treats spin. */
public enum Spin {
    NONE(1, 1, 2),
    COLLINEAR(2, 1, 1),
    SPINOR(1, 2, 1);

    private final int channels;
    private final int components;
    private final int electronsPerState;

    Spin(int channels, int components, int electronsPerState) {
        this.channels = channels;
        this.components = components;
        this.electronsPerState = electronsPerState;
    }

    /** 2 where up and down electrons have states of their own, and otherwise 1. */
    public int channels() {
        return channels;
    }

    /** The spinor components of one state. */
    public int components() {
        return components;
    }

    public int electronsPerState() {
        return electronsPerState;
    }
}
