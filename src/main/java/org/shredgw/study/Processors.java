package org.shredgw.study;

/** Whatever a route has put in place of each stage. */
public interface Processors {
    /** The built-in stages, with no cache. */
    Processors BUILT_IN = Stages::run;

    /** Returns the stage's record. */
    Object run(Stage stage, Object input, StageContext context) throws Exception;

    /** Whether the stage is other than the built-in one. */
    default boolean replaces(Stage stage) {
        return false;
    }
}
