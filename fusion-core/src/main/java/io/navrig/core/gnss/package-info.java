/** Satellites, signals, broadcast orbits and the atmosphere. */
@NullMarked
package io.navrig.core.gnss;

import org.jspecify.annotations.NullMarked;
