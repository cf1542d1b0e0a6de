/** The six stages as plain functions of the user's settings. */
@NullMarked
package org.shredgw.study;

import org.jspecify.annotations.NullMarked;
