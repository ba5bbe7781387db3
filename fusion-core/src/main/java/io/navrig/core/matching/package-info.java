/** Estimators that match a receiver's fixes to roads. */
@NullMarked
package io.navrig.core.matching;

import org.jspecify.annotations.NullMarked;
