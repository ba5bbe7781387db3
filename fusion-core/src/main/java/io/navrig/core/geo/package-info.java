/** WGS-84 geodesy and small vectors. */
@NullMarked
package io.navrig.core.geo;

import org.jspecify.annotations.NullMarked;
