/** From a run directory to a verdict, as a pure function of the directory's files. */
@NullMarked
package io.navrig.evaluate;

import org.jspecify.annotations.NullMarked;
