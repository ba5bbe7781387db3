/** OSM XML, and the road maps of OpenStreetMap in it. */
@NullMarked
package io.navrig.format.osm;

import org.jspecify.annotations.NullMarked;
