/** The Kalman core that every filter shares. */
@NullMarked
package io.navrig.core.filter;

import org.jspecify.annotations.NullMarked;
