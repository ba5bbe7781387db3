/** What an estimator is told about its vehicle. */
@NullMarked
package io.navrig.core.vehicle;

import org.jspecify.annotations.NullMarked;
