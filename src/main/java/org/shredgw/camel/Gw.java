package org.shredgw.camel;

import org.apache.camel.spi.Metadata;
import org.shredgw.core.Internal;
import org.shredgw.core.PublicApi;

/** The headers and exchange properties of the gw: component. */
@PublicApi
public final class Gw {
    /** A header such as gw.method gives that setting. Like a gw.properties, it may set physics only. */
    public static final String SETTING_PREFIX = "gw.";

    @Metadata(
            description =
                    "The folder that gw:save writes into. If it is set before the first stage, it holds the cache too.",
            javaType = "java.nio.file.Path")
    public static final String OUTPUT = "CamelGwOutput";

    /** The exchange property that keeps the Result, whatever becomes of the body. */
    public static final String RESULT = "CamelGwResult";

    /** An exchange property. If it is true, gw:ingest computes no states, and the route must end with gw:plan. */
    public static final String PLAN_ONLY = "CamelGwPlanOnly";

    /** The header that names the job, in a message to the notify endpoint. */
    public static final String JOB = "CamelGwJob";

    /** The header that says done or failed, in a message to the notify endpoint. */
    public static final String STATE = "CamelGwState";

    /** The name of a Camel Resource in the registry, which the first deck loads in place of the built-in relax.yaml. */
    public static final String RELAX_ROUTE = "gwRelaxRoute";

    /** The exchange property that holds the WorkFolder, in the relaxation route. */
    static final String RELAXATION = "CamelGwRelaxation";
    /** The exchange property that holds the Calculation, from gw:ingest on. */
    static final String CALCULATION = "CamelGwCalculation";
    /** The exchange property that holds the Outcome, after the body has become a Result. */
    static final String OUTCOME = "CamelGwOutcome";
    /** The exchange property in which gw:watch hands on its SettingsLayers. */
    static final String LAYERS = "CamelGwLayers";
    /** The exchange property in which gw:watch and the run command hand on a job's Progress. */
    @Internal
    public static final String PROGRESS = "CamelGwProgress";

    private Gw() {}
}
