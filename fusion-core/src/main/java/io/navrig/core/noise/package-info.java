/** Identification of noise from recorded series. */
@NullMarked
package io.navrig.core.noise;

import org.jspecify.annotations.NullMarked;
