/** Strapdown inertial navigation and its aids, after Ben Afia (2015, 2017). */
@NullMarked
package io.navrig.core.inertial;

import org.jspecify.annotations.NullMarked;
