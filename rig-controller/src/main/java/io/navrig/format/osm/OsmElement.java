package io.navrig.format.osm;

import io.navrig.format.track.XmlCursor;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A node, way or relation as the file has it.
 *
 * @param attributes its id and, of a node, its lat and lon; empty where missing
 * @param members a way's nodes, whose role is empty, or a relation's ways
 */
public record OsmElement(
        String name, long line, Map<String, String> attributes, Map<String, String> tags, List<Member> members) {
    private static final int MAX_TAGS = 1000;
    private static final int MAX_MEMBERS = 2_000_000;

    /** Overpass and osmium may give a position with each node of a way; otherwise lat and lon are empty. */
    public record Member(String ref, String role, String lat, String lon) {}

    /** Reads on from its start to its end. Empty if an editor has deleted it, or the file ends first. */
    static Optional<OsmElement> read(XmlCursor xml) {
        boolean deleted = "delete".equals(text(xml, "action")) || "false".equals(text(xml, "visible"));
        OsmElement element = new OsmElement(
                xml.name(0),
                xml.line(),
                Map.of("id", text(xml, "id"), "lat", text(xml, "lat"), "lon", text(xml, "lon")),
                new HashMap<>(),
                new ArrayList<>());
        for (XmlCursor.Event event = xml.next(); event != XmlCursor.Event.FINISHED; event = xml.next()) {
            if (event == XmlCursor.Event.START) {
                element.addChild(xml);
            } else if (event == XmlCursor.Event.END && xml.name(2).isEmpty()) {
                return deleted ? Optional.empty() : Optional.of(element);
            }
        }
        return Optional.empty();
    }

    public String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    public String tag(String key) {
        return tags.getOrDefault(key, "");
    }

    /** Such as "way 12". */
    public String title() {
        return name + " " + Wording.quote(attribute("id"));
    }

    private void addChild(XmlCursor xml) {
        if ("tag".equals(xml.name(0))) {
            tags.put(text(xml, "k"), text(xml, "v"));
        } else if ("nd".equals(xml.name(0)) || ("member".equals(xml.name(0)) && "way".equals(text(xml, "type")))) {
            members.add(new Member(text(xml, "ref"), text(xml, "role"), text(xml, "lat"), text(xml, "lon")));
        }
        if (tags.size() > MAX_TAGS || members.size() > MAX_MEMBERS) {
            throw xml.error("an element may have " + MAX_TAGS + " tags and " + MAX_MEMBERS + " members at most");
        }
    }

    private static String text(XmlCursor xml, String attribute) {
        String value = xml.attribute(attribute);
        return value == null ? "" : value.strip();
    }
}
