/** Lane-level localisation, after Tao (2016). */
@NullMarked
package io.navrig.core.lane;

import org.jspecify.annotations.NullMarked;
