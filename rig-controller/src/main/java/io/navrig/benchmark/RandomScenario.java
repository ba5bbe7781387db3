package io.navrig.benchmark;

import io.navrig.config.Scenario;
import io.navrig.input.Yaml;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.SplittableRandom;

/** A short simulated drive at a random place and hour, with or without a random fault. */
final class RandomScenario {
    static final int FAULT_FROM_S = 10;
    static final int DURATION_S = 30;

    private static final List<String> ENVIRONMENTS = List.of("open-sky", "suburban", "urban");
    private static final Instant FIRST_START = Instant.parse("2026-03-02T00:00:00Z");
    private static final double LEG_DEG = 0.002;

    private RandomScenario() {}

    static Scenario draw(SplittableRandom random, boolean faulty) {
        try {
            Path route = Files.createTempFile("navrig", ".gpx");
            try {
                Files.writeString(route, route(random));
                String text = String.format(
                        Locale.ROOT,
                        "drive: { simulate: { start: %s, duration: %ds, route: %s, speed: %dkm/h, environment: { preset: %s, reflection_loss: off }, gnss_rate: 2Hz, signals: L1 } }\nfaults: [%s]",
                        FIRST_START.plusSeconds(random.nextInt(86_400)),
                        DURATION_S,
                        route.getFileName(),
                        random.nextInt(10, 80),
                        ENVIRONMENTS.get(random.nextInt(ENVIRONMENTS.size())),
                        faulty ? fault(random) : "");
                return Scenario.of(
                        Yaml.parse(route.resolveSibling("scenario"), text), OptionalLong.of(random.nextLong()));
            } finally {
                Files.delete(route);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String route(SplittableRandom random) {
        double latDeg = random.nextDouble(-55, 55);
        double lonDeg = random.nextDouble(-179, 179);
        double bearingRad = random.nextDouble(2 * Math.PI);
        StringBuilder gpx = new StringBuilder("<gpx><rte>");
        for (int point = 0; point < 8; point++) {
            gpx.append(String.format(Locale.ROOT, "<rtept lat='%.6f' lon='%.6f'/>", latDeg, lonDeg));
            latDeg += LEG_DEG * Math.cos(bearingRad);
            lonDeg += LEG_DEG * Math.sin(bearingRad);
            bearingRad += random.nextDouble(-1.5, 1.5);
        }
        return gpx.append("</rte></gpx>").toString();
    }

    /** Sizes are spread evenly in their logarithm, so that many are near what can just be detected. */
    private static String fault(SplittableRandom random) {
        double size = Math.pow(30, random.nextDouble());
        String kind = random.nextBoolean()
                ? String.format(Locale.ROOT, "nlos, delay: %.1fm, attenuation: %ddB", 4 * size, random.nextInt(7))
                : String.format(Locale.ROOT, "range-ramp, rate: %.2fm/s", (random.nextBoolean() ? 0.1 : -0.1) * size);
        return String.format(
                Locale.ROOT,
                "{ type: %s, from: %ds, satellites: { lowest: %d, above: %ddeg } }",
                kind,
                FAULT_FROM_S,
                random.nextInt(1, 3),
                random.nextInt(5, 31));
    }
}
