/** Precise orbits, clocks, biases and antenna calibrations, and what moves the ground. */
@NullMarked
package io.navrig.format.products;

import org.jspecify.annotations.NullMarked;
