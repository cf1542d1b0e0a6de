/** What a DFT run does at the boundary of its cell: the electrostatics of slabs, wires and molecules. */
@NullMarked
package org.shredgw.dft.boundary;

import org.jspecify.annotations.NullMarked;
