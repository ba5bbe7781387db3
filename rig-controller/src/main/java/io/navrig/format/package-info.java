/** File and wire formats, one in each subpackage, and the values that several of them carry. */
@NullMarked
package io.navrig.format;

import org.jspecify.annotations.NullMarked;
