/** Checks: each one watches a run go by and returns a verdict. Missing evidence never passes. */
@NullMarked
package io.navrig.check;

import org.jspecify.annotations.NullMarked;
