package io.navrig.format.osm;

import io.navrig.format.track.XmlCursor;
import io.navrig.input.Bytes;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The XML that OpenStreetMap and Lanelet2 share. */
public final class OsmXml {
    public static final String HEAD =
            "<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6' generator='navrig'>\n";
    public static final String TAIL = "</osm>\n";

    private static final Pattern ROOT = Pattern.compile("<osm[\\s>]");
    /** What follows the four bytes of length with which a PBF file begins. */
    private static final String PBF_MARK = "\n\tOSMHeader";

    private static final int PBF_MARK_AT = 4;

    private OsmXml() {}

    /** Refuses the binary form, saying how to convert it. */
    public static boolean claims(Path file) {
        if (new String(Bytes.head(file, PBF_MARK_AT + PBF_MARK.length()), StandardCharsets.ISO_8859_1)
                .startsWith(PBF_MARK, PBF_MARK_AT)) {
            throw new InputException(
                    file, "OpenStreetMap's PBF form is not read; convert it with 'osmium cat FILE -o roads.osm'");
        }
        String head = TextFile.head(file).stripLeading();
        return head.startsWith("<") && ROOT.matcher(head).find();
    }

    /** Hands over each child of the root that is not deleted. */
    public static void forEach(Path file, Salvage salvage, Consumer<OsmElement> taker) {
        anyMatch(file, salvage, element -> {
            taker.accept(element);
            return false;
        });
    }

    /** Reads only as far as it must. */
    public static boolean anyMatch(Path file, Salvage salvage, Predicate<OsmElement> test) {
        try (XmlCursor xml = new XmlCursor(file, salvage)) {
            for (XmlCursor.Event event = xml.next(); event != XmlCursor.Event.FINISHED; event = xml.next()) {
                if (event == XmlCursor.Event.START && !xml.name(1).isEmpty()) {
                    if (OsmElement.read(xml).filter(test).isPresent()) {
                        return true;
                    }
                } else if (event == XmlCursor.Event.START && !"osm".equals(xml.name(0))) {
                    throw xml.error("not a Lanelet2 map or one of OpenStreetMap, whose root element is <osm>");
                }
            }
        }
        return false;
    }

    /** An opening tag without its end. JOSM wants a version wherever the id is positive. */
    public static String start(String element, long id) {
        return "  <" + element + " id='" + id + "' version='1'";
    }

    public static String reference(long node) {
        return "    <nd ref='" + node + "'/>\n";
    }

    /** For words that need no escaping. */
    public static String tag(String key, String value) {
        return "    <tag k='" + key + "' v='" + value + "'/>\n";
    }
}
