/** The experiments of the papers that the estimators come from, run again in simulation. */
@NullMarked
package io.navrig.benchmark.papers;

import org.jspecify.annotations.NullMarked;
