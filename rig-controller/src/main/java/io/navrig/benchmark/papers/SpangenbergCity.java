package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Solution;
import io.navrig.setup.EstimatorSpec;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands in for the thesis's drive through Toulouse: GPS L1 at 4 Hz, in streets of 20 m between houses of 15 m. */
final class SpangenbergCity {
    private static final String SCENARIO = """
            drive:
              simulate:
                start: 2026-03-02T%02d:00:00Z
                duration: 180s
                signals: [L1]
                gnss_rate: 4Hz
                position: { lat: 43.6, lon: 1.44, height: 190m }
                heading: %ddeg
                speed: 30km/h
                environment: { preset: urban, building_height: 15m, street_width: 20m, reflection_loss: 10dB }
                repeat: 4
                manoeuvres:
                  - { type: straight, length: 200m }
                  - { type: turn, direction: left, radius: 12m }
                  - { type: straight, length: 120m }
                  - { type: stop, duration: 10s }
                  - { type: straight, length: 40m }
                  - { type: turn, direction: right, radius: 12m }
            """;

    /** Each plain filter is followed by itself with SCC and with DIC. */
    private static final List<String> SYSTEMS =
            List.of("ekf", "ekf+scc", "ekf+dic", "gnss-wss-yaw", "gnss-wss-yaw+scc", "gnss-wss-yaw+dic-dr");

    private static final List<Integer> MONITORED = List.of(1, 2, 4, 5);
    private static final String PUBLISHED_M = "8.77, 7.82, 7.51, 7.73, 6.97, 6.18 m";
    private static final String PUBLISHED_PERCENT = "90, 96, 98, 91, 96, 96%";

    private final boolean asThesis;
    private final List<DoubleSummaryStatistics> errorsM = perSystem();
    private final List<DoubleSummaryStatistics> boundedPercent = perSystem();

    private SpangenbergCity(boolean asThesis) {
        this.asThesis = asThesis;
    }

    static List<Claim> run(int runs, long seed) {
        List<SpangenbergCity> settings = List.of(new SpangenbergCity(true), new SpangenbergCity(false));
        for (int run = 0; run < runs; run++) {
            Random random = SpangenbergWorld.random(seed, run);
            Trial trial = Trial.of(Claim.text(SCENARIO, random.nextInt(24), random.nextInt(360)), random.nextLong());
            settings.forEach(setting -> setting.add(trial));
        }
        return settings.stream().flatMap(SpangenbergCity::claims).toList();
    }

    private void add(Trial trial) {
        for (int i = 0; i < SYSTEMS.size(); i++) {
            for (Trial.Scored scored : trial.solve(spec(SYSTEMS.get(i)), SpangenbergWorld.RISKS)) {
                errorsM.get(i).accept(scored.horizontalErrorM());
                boundedPercent.get(i).accept(scored.horizontalErrorM() <= boundM(scored.solution()) ? 100 : 0);
            }
        }
    }

    private EstimatorSpec spec(String system) {
        return asThesis
                ? EstimatorSpec.of(system + "+white+no-rates+test-short")
                        .with("height", "190m")
                        .with("position_walk", "0m")
                : EstimatorSpec.of(system);
    }

    private double boundM(Solution solution) {
        return asThesis
                ? SpangenbergWorld.thesisBoundM(solution.covariance().orElseThrow())
                : solution.hplM().orElseThrow();
    }

    private Stream<Claim> claims() {
        String suffix = asThesis ? "" : "-defaults";
        String setting = asThesis ? "set as in the thesis, " : "with navrig's defaults, ";
        String order = " (" + String.join(", ", SYSTEMS) + ")";
        double lastM = errorsM.getLast().getAverage();
        return Stream.of(
                new Claim(
                        "spangenberg-10-error" + suffix,
                        setting + "SCC and DIC each lower the plain filter's mean error" + order,
                        PUBLISHED_M,
                        list(errorsM, "%.2f", " m"),
                        MONITORED.stream().allMatch(i -> gain(errorsM, i) < 0)),
                new Claim(
                        "spangenberg-10-bounded" + suffix,
                        setting + "each raises its share of bounded epochs",
                        PUBLISHED_PERCENT,
                        list(boundedPercent, "%.1f", "%"),
                        MONITORED.stream().allMatch(i -> gain(boundedPercent, i) > 0)),
                new Claim(
                        "spangenberg-10-best" + suffix,
                        setting + "gnss-wss-yaw with DIC has the lowest mean error",
                        PUBLISHED_M,
                        list(errorsM, "%.2f", " m"),
                        errorsM.stream().allMatch(other -> lastM <= other.getAverage())));
    }

    /** Over the plain filter. */
    private static double gain(List<DoubleSummaryStatistics> figures, int system) {
        return figures.get(system).getAverage()
                - figures.get(system - system % 3).getAverage();
    }

    private static String list(List<DoubleSummaryStatistics> figures, String format, String unit) {
        return figures.stream()
                .map(each -> Claim.text(format, each.getAverage()))
                .collect(Collectors.joining(", ", "", unit));
    }

    private static List<DoubleSummaryStatistics> perSystem() {
        return Stream.generate(DoubleSummaryStatistics::new)
                .limit(SYSTEMS.size())
                .toList();
    }
}
