/** The parts from which filters on satellites and vehicle sensors are put together. */
@NullMarked
package io.navrig.core.fusion;

import org.jspecify.annotations.NullMarked;
