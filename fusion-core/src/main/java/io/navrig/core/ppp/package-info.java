/** Precise point positioning. */
@NullMarked
package io.navrig.core.ppp;

import org.jspecify.annotations.NullMarked;
