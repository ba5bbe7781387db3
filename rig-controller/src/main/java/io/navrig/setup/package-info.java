/** How users choose and tune an estimator, and tell it about its vehicle. */
@NullMarked
package io.navrig.setup;

import org.jspecify.annotations.NullMarked;
