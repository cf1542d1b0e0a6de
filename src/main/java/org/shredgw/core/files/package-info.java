/** Atomic writes, folder locks, scratch folders and hashes of files. */
@NullMarked
package org.shredgw.core.files;

import org.jspecify.annotations.NullMarked;
