/** Precise orbits, clocks, biases and antenna calibrations. */
@NullMarked
package io.navrig.core.precise;

import org.jspecify.annotations.NullMarked;
