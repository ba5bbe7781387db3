/** Lane-level maps as Lanelet2 files. */
@NullMarked
package io.navrig.format.lanelet;

import org.jspecify.annotations.NullMarked;
