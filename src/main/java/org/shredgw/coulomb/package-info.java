/** The Coulomb interaction: the one place that knows its form and the geometry behind it. */
@NullMarked
package org.shredgw.coulomb;

import org.jspecify.annotations.NullMarked;
