/** Filters on level motion, after Spangenberg (2009). */
@NullMarked
package io.navrig.core.planar;

import org.jspecify.annotations.NullMarked;
