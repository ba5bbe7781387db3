package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Writes each signal's biases as Bias-SINEX, for which Orekit has no writer. */
final class BiasWriter {
    private static final double NS_PER_M = 1e9 / Signal.LIGHT_SPEED_MPS;
    private static final String DESCRIPTION = """
            +FILE/REFERENCE
             DESCRIPTION        navrig simulation
            -FILE/REFERENCE
            +BIAS/DESCRIPTION
             BIAS_MODE                               ABSOLUTE
             TIME_SYSTEM                             G
            -BIAS/DESCRIPTION
            +BIAS/SOLUTION
            *BIAS SVN_ PRN STATION__ OBS1 OBS2 BIAS_START____ BIAS_END______ UNIT __ESTIMATED_VALUE____ _STD_DEV___
            """;

    private BiasWriter() {}

    static void write(Products products, Map<Satellite, List<Signal>> signals, List<GpsTime> times, Writer out)
            throws IOException {
        List<String> records = new ArrayList<>();
        signals.forEach((satellite, own) -> own.forEach(signal -> {
            records.addAll(records(
                    satellite, "C" + signal.code(), times, time -> products.codeBiasM(satellite, signal, time)));
            records.addAll(records(
                    satellite, "L" + signal.code(), times, time -> products.phaseBiasM(satellite, signal, time)));
        }));
        String first = date(times.getFirst());
        out.write(String.format(
                Locale.ROOT,
                "%%=BIA 1.00 %s %s %1$s %2$s %s A %08d\n",
                ProductWriter.CENTRE,
                first,
                date(times.getLast()),
                records.size()));
        out.write(DESCRIPTION);
        out.write(String.join("", records));
        out.write("-BIAS/SOLUTION\n%=ENDBIA\n");
    }

    /** One for each span in which the bias stays the same. */
    private static List<String> records(
            Satellite satellite, String observable, List<GpsTime> times, Function<GpsTime, OptionalDouble> biasM) {
        List<String> records = new ArrayList<>();
        GpsTime from = times.getFirst();
        OptionalDouble heldM = biasM.apply(from);
        for (GpsTime time : times) {
            OptionalDouble nowM = time.equals(times.getLast()) ? OptionalDouble.empty() : biasM.apply(time);
            if (!nowM.equals(heldM)) {
                if (heldM.isPresent()) {
                    records.add(String.format(
                            Locale.ROOT,
                            " OSB  %-4s %s %9s %-4s %4s %s %s ns   %21.5f %11.5f\n",
                            satellite.constellation().letter(),
                            satellite,
                            "",
                            observable,
                            "",
                            date(from),
                            date(time),
                            heldM.getAsDouble() * NS_PER_M,
                            0.0));
                }
                from = time;
                heldM = nowM;
            }
        }
        return records;
    }

    private static String date(GpsTime time) {
        LocalDateTime calendar = time.calendar();
        return String.format(
                Locale.ROOT, "%tY:%<tj:%05d", calendar, calendar.toLocalTime().toSecondOfDay());
    }
}
