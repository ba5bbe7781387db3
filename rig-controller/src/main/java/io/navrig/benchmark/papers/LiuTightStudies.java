package io.navrig.benchmark.papers;

import io.navrig.core.geo.Vec3;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Liu's (2018) precise point positioning: with an IMU and a camera, with a road map, and its integers. */
final class LiuTightStudies {
    private static final double AXIS_LIMIT_M = 0.2;
    private static final double MATCHING_FROM_S = 450;
    private static final double WITHIN_S = 10;
    /** Of "about 200 s". */
    private static final double LEAST_GAIN_S = 150;

    private static final double FIXED_LIMIT_M = 0.025;
    /** Liu's drive lasts 13 minutes. Ours goes on, to see when the fix does come. */
    private static final int MAPPED_S = 3600;

    private static final int EXACT_S = 1500;

    private LiuTightStudies() {}

    static List<Study> all() {
        return List.of(
                new Study(
                        "liu-ppp-ins",
                        "converged PPP alone, with an IMU and with a stereo camera, on 5 or 6 satellites",
                        1,
                        (runs, seed) -> List.of(fewSatellites(runs, seed))),
                new Study(
                        "liu-ppp-map",
                        "how much sooner a map good to 20 cm fixes the integers",
                        3,
                        (runs, seed) -> List.of(mapAid(runs, seed))),
                new Study(
                        "liu-ppp-integers",
                        "wide and narrow lanes from noise-free measurements",
                        3,
                        (runs, seed) -> List.of(integers(runs, seed))));
    }

    static Claim fewSatellites(int runs, long seed) {
        List<String> names =
                List.of("ppp+float", "ppp-ins+float" + LiuWorld.UNAIDED, "ppp-ins-stereo+float" + LiuWorld.UNAIDED);
        Map<String, List<Trial.Scored>> driven = new LinkedHashMap<>();
        for (long own = seed; own < seed + runs; own++) {
            Trial trial = LiuTightWorld.fewSatellites(own, LiuWorld.CALGARY);
            names.forEach(name -> driven.computeIfAbsent(name, _ -> new ArrayList<>())
                    .addAll(BenAfiaWorld.between(
                            LiuWorld.solve(trial, name), LiuTightWorld.CONVERGING_S, Double.POSITIVE_INFINITY)));
        }
        List<Vec3> rmsM = driven.values().stream()
                .map(scored -> rms(scored.stream().map(Trial.Scored::errorEnuM).toList()))
                .toList();
        return new Claim(
                "liu-7",
                "converged PPP, PPP/INS and PPP/INS/VO stay under 0.2 m RMS east, north and up with 5 or 6 satellites",
                "0.158/0.125/0.176, 0.168/0.147/0.175, 0.059/0.073/0.177 m",
                rmsM.stream()
                                .map(rms -> Claim.text("%.3f/%.3f/%.3f", rms.x(), rms.y(), rms.z()))
                                .collect(Collectors.joining(", ", "", " m; NEES "))
                        + driven.values().stream()
                                .map(scored -> Claim.text("%.1f", nees(scored)))
                                .collect(Collectors.joining(", ")),
                rmsM.stream()
                        .allMatch(rms -> rms.x() < AXIS_LIMIT_M && rms.y() < AXIS_LIMIT_M && rms.z() < AXIS_LIMIT_M));
    }

    static Claim mapAid(int runs, long seed) {
        List<List<LiuFixing.Fix>> alone = new ArrayList<>();
        List<List<LiuFixing.Fix>> aided = new ArrayList<>();
        for (long own = seed; own < seed + runs; own++) {
            LiuFixing drive = LiuTightWorld.mapped(own, MAPPED_S, LiuTightWorld.GPS, "0.1m")
                    .every(5);
            alone.add(drive.fixes(EstimatorSpec.of("ppp").with("mask", "15deg")));
            aided.add(drive.fixes(
                    EstimatorSpec.of("ppp-map").with("mask", "15deg").with("road_sigma", "0.1m")));
        }
        List<LiuFixing.Fix> fixes = aided.stream().flatMap(List::stream).toList();
        Vec3 rmsM = rms(fixes.stream().map(LiuFixing.Fix::errorEnuM).toList());
        double aidedS = firstFixS(aided);
        double aloneS = firstFixS(alone);
        return new Claim(
                "liu-8",
                "with a 20 cm map, N1 is fixed within 10 s of matching from 450 s on, about 200 s before unaided PPP, and east and north RMS are then 0.025 m or less",
                "at 457 s against 688 s; 0.022/0.024 m",
                Claim.text(
                        "at %.0f s against %.0f s in the median; %.3f/%.3f m; %d of %d epochs fixed wrongly",
                        aidedS,
                        aloneS,
                        rmsM.x(),
                        rmsM.y(),
                        fixes.stream().filter(fix -> fix.wrong() > 0).count(),
                        fixes.size()),
                aidedS <= MATCHING_FROM_S + WITHIN_S
                        && aloneS - aidedS >= LEAST_GAIN_S
                        && Math.max(rmsM.x(), rmsM.y()) <= FIXED_LIMIT_M);
    }

    static Claim integers(int runs, long seed) {
        List<List<LiuFixing.Fix>> drives = LongStream.range(seed, seed + runs)
                .mapToObj(own -> LiuFixing.of(
                                LiuTightWorld.campus(
                                        own,
                                        1,
                                        EXACT_S,
                                        LiuTightWorld.BOTH,
                                        "    imu: { rate: 10Hz }\n    noise: off\n"),
                                own)
                        .every(30)
                        .fixes(EstimatorSpec.of("ppp")))
                .toList();
        List<LiuFixing.Fix> fixes = drives.stream().flatMap(List::stream).toList();
        int wrong = fixes.stream().mapToInt(LiuFixing.Fix::wrong).sum();
        return new Claim(
                "liu-9",
                "noise-free measurements on two frequencies give back the wide-lane and N1 integers that were put in, in every run",
                "by construction",
                Claim.text(
                        "%d of %d differences wrong; the last position is within %.4f m",
                        wrong,
                        fixes.stream().mapToInt(LiuFixing.Fix::differences).sum(),
                        drives.stream()
                                .mapToDouble(own -> own.isEmpty()
                                        ? Double.NaN
                                        : own.getLast().errorEnuM().norm())
                                .max()
                                .orElse(Double.NaN)),
                wrong == 0 && drives.stream().noneMatch(List::isEmpty));
    }

    /** Of the horizontal error. An honest covariance gives 2. */
    static double nees(List<Trial.Scored> scored) {
        return scored.stream()
                .mapToDouble(each -> each.solution().covariance().orElseThrow().chiSquare(each.errorEnuM()))
                .average()
                .orElse(Double.NaN);
    }

    /** The median, in which a run without a fix is infinitely late. */
    private static double firstFixS(List<List<LiuFixing.Fix>> runs) {
        return Trial.percentile(
                runs.stream()
                        .mapToDouble(fixes -> fixes.isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : fixes.getFirst().timeS()),
                50);
    }

    static Vec3 rms(List<Vec3> errorsM) {
        Vec3 sumM2 = errorsM.stream()
                .map(each -> new Vec3(each.x() * each.x(), each.y() * each.y(), each.z() * each.z()))
                .reduce(Vec3.ZERO, Vec3::plus);
        int count = errorsM.size();
        return new Vec3(Math.sqrt(sumM2.x() / count), Math.sqrt(sumM2.y() / count), Math.sqrt(sumM2.z() / count));
    }
}
