package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.squared;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Tight coupling: ranges and their rates, behind a monitor. */
final class RangeAid implements GnssAid {

    /** For how long a range errs alike. Reflections change as the vehicle moves, and hardly at all while it stands. */
    private static final double MOVING_CORRELATION_S = 2;

    private static final double STANDING_CORRELATION_S = 20;
    private static final double CORRELATION_M = 10;
    private static final double RATE_CORRELATION_S = 0.5;

    private static final double SHORTEST_INTERVAL_S = 0.35;

    private final RangeMonitor monitor;
    private final Optional<RangeScreen> screen;
    private final RangeWeights weights;
    private final double maskRad;
    private final double maskDbHz;
    private final double lastingM;
    private RangeMonitor.Outcome last = NOTHING;
    private double waitedS;

    RangeAid(
            RangeMonitor monitor,
            Optional<RangeScreen> screen,
            RangeWeights weights,
            double maskRad,
            double maskDbHz,
            double lastingM) {
        this.lastingM = lastingM;
        this.monitor = monitor;
        this.screen = screen;
        this.weights = weights;
        this.maskRad = maskRad;
        this.maskDbHz = maskDbHz;
    }

    @Override
    public Optional<Geodetic> position(GnssInput input) {
        return input.roughFix().map(LocalFrame::origin);
    }

    @Override
    public RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS) {
        waitedS += elapsedS;
        // Screened ranges are thinned anyway, so little is lost by passing over some epochs of a fast receiver.
        boolean early = screen.isPresent() && platform.isAligned() && waitedS < SHORTEST_INTERVAL_S && last.used() > 0;
        if (!early
                || input.epoch().filter(epoch -> !epoch.satellites().isEmpty()).isEmpty()) {
            last = take(platform, input, waitedS);
            waitedS = 0;
        }
        return last;
    }

    private RangeMonitor.Outcome take(Platform platform, GnssInput input, double elapsedS) {
        List<RangeRow> rows = rows(platform, input);
        platform.clock().align(platform.filter(), rows);
        RangeScreen.Verdict verdict = screen.isPresent()
                ? screen.get().examine(platform, input, rows, elapsedS)
                : new RangeScreen.Verdict(rows, Set.of(), false);
        double speedMps = platform.strapdown().velocityEnuMps().normXy();
        List<RangeRow> passed = weights == RangeWeights.CN0
                ? thinned(verdict.passed(), new Fading(rows), speedMps, elapsedS, platform.isAligned())
                : verdict.passed();
        RangeMonitor.Outcome outcome = monitor.update(platform.filter(), input, passed);
        platform.feedBack();
        Set<Satellite> suspects = new TreeSet<>(outcome.suspects());
        suspects.addAll(verdict.suspects());
        return new RangeMonitor.Outcome(outcome.used(), suspects, outcome.alert() || verdict.inDoubt());
    }

    private List<RangeRow> rows(Platform platform, GnssInput input) {
        LocalFrame frame = platform.strapdown().frame();
        Antenna antenna = new ApparentAntenna(platform.antenna(), lastingM);
        double speedMps = platform.strapdown().velocityEnuMps().normXy();
        double swingMps = weights == RangeWeights.CN0 ? GnssAid.swingMps(platform) : 0;
        List<RangeRow> rows = new ArrayList<>();
        for (SightLine line : input.linesFrom(frame)) {
            if (line.path().elevationRad() >= maskRad && !(line.cn0DbHz() < maskDbHz)) {
                rows.add(RangeRow.of(
                        line,
                        antenna,
                        platform.clock(),
                        weights.rangeSigmaM(line, frame.origin()),
                        Math.hypot(weights.rateSigmaMps(line.cn0DbHz(), speedMps), swingMps)));
            }
        }
        return rows;
    }

    /** Epochs that err alike share the weight of one, and a faded signal has less. */
    private List<RangeRow> thinned(
            List<RangeRow> rows, Fading fading, double speedMps, double elapsedS, boolean aligned) {
        // With neither rates nor an attitude, only the ranges can tell that the vehicle moves.
        boolean followed = aligned || rows.stream().anyMatch(row -> row.rate().isPresent());
        double correlationS =
                followed ? Math.clamp(CORRELATION_M / speedMps, MOVING_CORRELATION_S, STANDING_CORRELATION_S) : 0;
        double ranges = Math.max(1, correlationS / elapsedS);
        double rates = Math.max(1, RATE_CORRELATION_S / elapsedS);
        return rows.stream()
                .map(row -> new RangeRow(
                        row.line(),
                        row.range().withVariance((row.range().variance() + squared(fading.echoSigmaM(row))) * ranges),
                        row.rate().map(rate -> rate.withVariance(rate.variance() * rates))))
                .toList();
    }
}
