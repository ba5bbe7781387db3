/** The two files that users write: a scenario and a rig. */
@NullMarked
package io.navrig.config;

import org.jspecify.annotations.NullMarked;
