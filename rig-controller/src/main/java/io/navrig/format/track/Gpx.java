package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The track points of a GPX file or, if it has none, its route points. */
public final class Gpx {
    private static final int MAX_POINTS = 1_000_000;

    private final Path file;
    private final XMLStreamReader xml;

    /** The height is NaN where the file gives none. */
    public record Point(Geodetic position, Optional<Instant> time) {}

    private Gpx(Path file, XMLStreamReader xml) {
        this.file = file;
        this.xml = xml;
    }

    public static List<Point> read(Path file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try (Reader text = TextFile.reader(file)) {
            return new Gpx(file, factory.createXMLStreamReader(text)).points();
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new InputException(file, line, "not valid GPX: " + Wording.printable(cause)).because(e);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private List<Point> points() throws XMLStreamException {
        List<Point> track = new ArrayList<>();
        List<Point> route = new ArrayList<>();
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().matches("trkpt|rtept")) {
                ("trkpt".equals(xml.getLocalName()) ? track : route).add(point());
                if (track.size() + route.size() > MAX_POINTS) {
                    throw error("a route may have " + MAX_POINTS + " points at most");
                }
            }
        }
        return track.isEmpty() ? route : track;
    }

    private Point point() throws XMLStreamException {
        double latDeg = number(xml.getAttributeValue(null, "lat"), "lat", 89);
        double lonDeg = number(xml.getAttributeValue(null, "lon"), "lon", 180);
        Map<String, String> children = new HashMap<>();
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (depth == 1 && xml.getLocalName().matches("ele|geoidheight|time")) {
                    children.put(xml.getLocalName(), xml.getElementText().strip());
                } else {
                    depth++;
                }
            }
        }
        children.values().removeIf(String::isEmpty);
        double heightM = children.containsKey("ele") ? number(children.get("ele"), "ele", 10_000) : Double.NaN;
        double geoidM = number(children.getOrDefault("geoidheight", "0"), "geoidheight", 200);
        return new Point(
                Geodetic.ofDegrees(latDeg, lonDeg, heightM + geoidM),
                Optional.ofNullable(children.get("time")).map(this::instant));
    }

    private Instant instant(String text) {
        try {
            // GPX times are UTC, and some writers leave the Z off.
            return Instant.parse(text.matches(".*(Z|[+-]\\d\\d:\\d\\d)") ? text : text + "Z");
        } catch (DateTimeParseException e) {
            throw error("time is " + Wording.quote(text) + ", not a time such as 2026-03-02T10:00:00Z")
                    .because(e);
        }
    }

    private double number(@Nullable String text, String name, int maxSize) {
        if (text == null) {
            throw error("the point has no " + name);
        }
        double value = TextFile.parseNumber(text).orElse(Double.NaN);
        if (!(Math.abs(value) <= maxSize)) {
            throw error(name + " is " + Wording.quote(text) + ", not a number from -" + maxSize + " to " + maxSize);
        }
        return value;
    }

    private InputException error(String cause) {
        return new InputException(file, xml.getLocation().getLineNumber(), cause);
    }
}
