/** Monitors that stand between a filter and its ranges. */
@NullMarked
package io.navrig.core.monitor;

import org.jspecify.annotations.NullMarked;
