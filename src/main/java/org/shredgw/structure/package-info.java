/** Reads a structure from a file or from a run whose states GW cannot use, and finds its primitive, symmetric cell. */
@NullMarked
package org.shredgw.structure;

import org.jspecify.annotations.NullMarked;
