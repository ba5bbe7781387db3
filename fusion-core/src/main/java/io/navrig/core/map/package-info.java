/** Lane-level maps. */
@NullMarked
package io.navrig.core.map;

import org.jspecify.annotations.NullMarked;
