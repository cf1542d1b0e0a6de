package org.shredgw.engine;

import java.io.Serializable;

/**
 * Large data that several jobs of one calculation refer to. A cluster sends it once, and an executor keeps it until another
 * of its class arrives or the calculation ends.
 */
public interface Resident extends Serializable, AutoCloseable {
    /** Frees the memory. */
    @Override
    void close();
}
