/** NMEA 0183 positions, and the proprietary sentence that carries a protection level. */
@NullMarked
package io.navrig.format.nmea;

import org.jspecify.annotations.NullMarked;
