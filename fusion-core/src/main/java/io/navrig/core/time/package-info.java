/** The continuous GPS time scale, and UTC with its leap seconds. */
@NullMarked
package io.navrig.core.time;

import org.jspecify.annotations.NullMarked;
