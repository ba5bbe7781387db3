/** Estimators, and the measurement models and monitors that they are built from. */
@NullMarked
package io.navrig.core.estimate;

import org.jspecify.annotations.NullMarked;
