/** The run directory: everything that a verdict is computed from. */
@NullMarked
package io.navrig.evidence;

import org.jspecify.annotations.NullMarked;
