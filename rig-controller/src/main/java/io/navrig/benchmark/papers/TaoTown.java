package io.navrig.benchmark.papers;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A drive like Tao's first test: 2 km at 8 m/s or less, with his sensors, his canyon and his warm start. */
final class TaoTown {
    private static final String DRIVE = """
            name: Tao's test 1
            drive:
              simulate:
                start: 2013-05-%02dT%02d:00:00Z
                duration: 327s
                position: { lat: 48.8, lon: 2.1, height: 200m }
                heading: 40deg
                speed: 7m/s
                manoeuvres: [%s]
                signals: [L1]
                gnss_rate: 5Hz
                elevation_mask: 10deg
                environment: suburban
                lever_arms: { antenna: { forward: 0.5m, up: 1.5m }, camera: { forward: 3.6m } }
                imu: { rate: 10Hz }
                lane_camera: { noise: 0.17m }
                road: { map_error: 0.075m }
            faults:
              - { type: imu-bias, axes: yaw_rate, bias: -0.003rad/s, from: 0s }
            %s""";
    private static final String STREETS = """
            { type: straight, length: 250m }, { type: turn, direction: left, radius: 12m },
                  { type: straight, length: 200m }, { type: turn, direction: right, radius: 12m },
                  { type: straight, length: 450m }, { type: turn, direction: right, radius: 12m },
                  { type: straight, length: 400m }, { type: stop, duration: 20s },
                  { type: turn, direction: right, radius: 12m }, { type: straight, length: 350m },
                  { type: turn, direction: left, radius: 12m }, { type: straight, length: 300m }""";
    private static final String CANYON = """
              - { type: sky-mask, sectors: [{ azimuth: [85deg, 175deg], below: 30deg }], from: 80s, to: 140s }
              - { type: camera-dropout, from: 112s, to: 122s }
              - { type: nlos, satellites: { lowest: 1, above: 20deg }, delay: 12m, from: 120s, to: 128s }
            """;
    private static final String MASKS = """
              - { type: camera-dropout, from: 160s, to: 170s }
              - { type: camera-dropout, from: 215s, to: 240s }
              - { type: camera-dropout, from: 250s, to: 260s }
            """;
    private static final String ENU = "lane-enu";
    private static final String INVARIANT = "lane-invariant";
    private static final String TIGHT = "lane-tight";

    private static final double HELD_M = 0.5;

    private TaoTown() {}

    static List<Claim> accuracy(int runs, long seed) {
        List<Vec3> receiver = new ArrayList<>();
        List<Trial.Scored> enu = new ArrayList<>();
        List<Trial.Scored> invariant = new ArrayList<>();
        List<Trial.Scored> tight = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = trial(STREETS, CANYON, seed + run);
            receiver.addAll(fixErrors(trial));
            enu.addAll(solve(trial, EstimatorSpec.of(ENU)));
            invariant.addAll(solve(trial, EstimatorSpec.of(INVARIANT)));
            tight.addAll(solve(trial, EstimatorSpec.of(TIGHT)));
        }
        String from = ", from a receiver at " + TaoStudies.metres(p95(receiver, Vec3::y)) + " and "
                + TaoStudies.metres(p95(receiver, Vec3::x));
        double tightM = p95(errors(tight), Vec3::normXy);
        List<Double> failed =
                Stream.of(tight, invariant, enu).map(TaoStudies::failedShare).toList();
        return List.of(
                within("tao-7a", "lateral", ENU, p95(errors(enu), Vec3::y), 0.68, from),
                within("tao-7b", "longitudinal", ENU, p95(errors(enu), Vec3::x), 0.88, ""),
                within("tao-7c", "lateral", INVARIANT, p95(errors(invariant), Vec3::y), 0.55, ""),
                within("tao-7d", "longitudinal", INVARIANT, p95(errors(invariant), Vec3::x), 0.73, ""),
                within("tao-8a", "horizontal", TIGHT, tightM, 0.87, ""),
                new Claim(
                        "tao-8b",
                        "lane-tight is outside its 99% ellipse least often, then lane-invariant, then lane-enu",
                        "2.9%, 17.6% and 39.9%",
                        Wording.list(failed.stream().map(Wording::percent).toList()),
                        failed.get(0) < failed.get(1) && failed.get(1) < failed.get(2)),
                new Claim(
                        "tao-8c",
                        "lane-tight is outside it at 2.9% of epochs at most",
                        "2.9%",
                        Wording.percent(failed.getFirst()),
                        failed.getFirst() <= 0.029));
    }

    /** His figure for the gyro's noise is twenty times the simulated one, so the true one is tried beside it. */
    static List<Claim> outages(int runs, long seed) {
        EstimatorSpec plain = EstimatorSpec.of(INVARIANT);
        EstimatorSpec trusting =
                plain.with("gyro_noise", "0.014deg/s/sqrt(Hz)").with("gyro_bias_walk", "0deg/s/sqrt(s)");
        double[] plainM = new double[runs];
        double[] trustingM = new double[runs];
        for (int run = 0; run < runs; run++) {
            Trial trial = trial("{ type: straight, duration: 327s }", MASKS, seed + run);
            plainM[run] = worstMaskedM(solve(trial, plain));
            trustingM[run] = worstMaskedM(solve(trial, trusting));
        }
        return List.of(new Claim(
                "tao-9",
                "on a straight road, lane-invariant stays within 0.5 m laterally through camera outages of 10, 25 and 10 s, in every run",
                "under 0.5 m, in one run",
                held(plainM) + "; told the gyro's true noise, " + held(trustingM),
                Arrays.stream(plainM).allMatch(metres -> metres < HELD_M)));
    }

    private static double worstMaskedM(List<Trial.Scored> answers) {
        return answers.stream()
                .filter(each -> each.timeS() >= 160 && each.timeS() <= 260)
                .mapToDouble(each -> Math.abs(each.errorFluM().y()))
                .max()
                .orElse(Double.NaN);
    }

    private static String held(double[] worstM) {
        return "in " + Arrays.stream(worstM).filter(metres -> metres < HELD_M).count() + " of " + worstM.length
                + " (median worst " + TaoStudies.metres(Trial.percentile(Arrays.stream(worstM), 50)) + ")";
    }

    /** Each seed has its own sky. */
    private static Trial trial(String manoeuvres, String faults, long seed) {
        String text = Claim.text(DRIVE, 1 + Math.floorMod(seed, 28), Math.floorMod(7 * seed, 24), manoeuvres, faults);
        return TaoReceiver.degrade(Trial.of(text, seed), seed);
    }

    /** He starts from the true pose with an enlarged covariance, whose size he does not give. */
    private static List<Trial.Scored> solve(Trial trial, EstimatorSpec cold) {
        TrackPoint start = trial.truth().getFirst();
        EstimatorSpec spec = cold.with("start_sigma", "1m")
                .with("start_lat", Double.toString(start.position().latDeg()))
                .with("start_lon", Double.toString(start.position().lonDeg()))
                .with("start_heading", Math.toDegrees(start.headingRad().orElseThrow()) + "deg");
        return trial.solve(
                TIGHT.equals(cold.label()) ? spec : spec.with("fix_noise", TaoReceiver.FIX_NOISE), Risks.DEFAULT);
    }

    private static List<Vec3> fixErrors(Trial trial) {
        Map<GpsTime, TrackPoint> truth =
                trial.truth().stream().collect(Collectors.toMap(TrackPoint::time, point -> point));
        List<Vec3> errorsM = new ArrayList<>();
        for (Sample sample : trial.samples()) {
            TrackPoint point = truth.get(sample.time().roundedTo(10_000_000));
            if (sample instanceof FixSample fix && point != null) {
                errorsM.add(new LocalFrame(point.position())
                        .offsetEnuM(fix.position().orElseThrow())
                        .turnedAboutZ(point.headingRad().orElseThrow() - Math.PI / 2));
            }
        }
        return errorsM;
    }

    private static List<Vec3> errors(List<Trial.Scored> answers) {
        return answers.stream().map(Trial.Scored::errorFluM).toList();
    }

    private static double p95(List<Vec3> errorsFluM, ToDoubleFunction<Vec3> part) {
        return Trial.percentile(errorsFluM.stream().mapToDouble(part).map(Math::abs), 95);
    }

    private static Claim within(String id, String kind, String name, double oursM, double publishedM, String remark) {
        return new Claim(
                id,
                "95% of the " + kind + " errors of " + name + " are within the published figure",
                TaoStudies.metres(publishedM),
                TaoStudies.metres(oursM) + remark,
                oursM <= publishedM);
    }
}
