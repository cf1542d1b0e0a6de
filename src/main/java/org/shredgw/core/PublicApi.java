package org.shredgw.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that other programs may use: what works against it keeps working in later releases, except for members
 * marked {@link Internal}. A marked record that gains a component keeps its old constructor. Unmarked types may change
 * in any release.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface PublicApi {}
