package org.shredgw.camel;

import org.apache.camel.Processor;
import org.shredgw.core.PublicApi;

/**
 * A replacement for a stage that ServiceLoader finds in another jar, and that a key such as {@code stage.dielectric}
 * picks by name. It turns the body, the record of the stage before, into its own stage's record; see {@link StageCall}.
 * Its output must follow from that record, the plan and the settings alone, since later stages are cached. The calculation
 * owns the record that it returns, and frees it.
 */
@PublicApi
public interface StageProcessor extends Processor {
    String name();
}
