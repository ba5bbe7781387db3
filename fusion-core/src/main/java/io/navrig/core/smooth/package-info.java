/** Smoothing of any Kalman estimator's answers with what came after them. */
@NullMarked
package io.navrig.core.smooth;

import org.jspecify.annotations.NullMarked;
