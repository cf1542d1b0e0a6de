/** Files that survive a crash, locks, fingerprints and archives. */
@NullMarked
package org.shredgw.core.files;

import org.jspecify.annotations.NullMarked;
