package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes satellites' clocks as RINEX, for which Orekit has no writer. */
final class ClockWriter {
    private static final int SATELLITES_PER_LINE = 15;

    private ClockWriter() {}

    static void write(Products products, List<Satellite> satellites, List<GpsTime> times, Writer out)
            throws IOException {
        header(out, "     3.00           CLOCK DATA          M", "RINEX VERSION / TYPE");
        header(
                out,
                String.format(
                        Locale.ROOT,
                        "%-40s%2$tY%2$tm%2$td %2$tH%2$tM%2$tS GPS",
                        "navrig",
                        times.getFirst().calendar()),
                "PGM / RUN BY / DATE");
        header(out, "   GPS", "TIME SYSTEM ID");
        header(out, "     1    AS", "# / TYPES OF DATA");
        header(out, ProductWriter.CENTRE + "  navrig simulation", "ANALYSIS CENTER");
        header(out, String.format(Locale.ROOT, "%6d", satellites.size()), "# OF SOLN SATS");
        for (int i = 0; i < satellites.size(); i += SATELLITES_PER_LINE) {
            header(
                    out,
                    satellites.stream()
                            .skip(i)
                            .limit(SATELLITES_PER_LINE)
                            .map(Satellite::toString)
                            .collect(Collectors.joining(" ")),
                    "PRN LIST");
        }
        header(out, "", "END OF HEADER");
        for (GpsTime time : times) {
            String date = String.format(Locale.ROOT, "%tY %<tm %<td %<tH %<tM %<tS.000000", time.calendar());
            for (Satellite satellite : satellites) {
                Optional<Products.Clock> clock = products.clock(satellite, time);
                if (clock.isPresent()) {
                    out.write(String.format(
                            Locale.ROOT,
                            "AS %s  %s  1   %19.12E\n",
                            satellite,
                            date,
                            clock.get().biasS()));
                }
            }
        }
    }

    private static void header(Writer out, String content, String label) throws IOException {
        out.write(String.format(Locale.ROOT, "%-60s%-20s\n", content, label));
    }
}
