package io.navrig.benchmark.papers;

import io.navrig.drive.Pose;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The errors of one track, as Liu gives them: root mean squares over the whole drive.
 *
 * @param nees the mean of the horizontal error's chi-square, which is 2 for an honest covariance
 * @param outside the share of the epochs that lie outside their 99% ellipse
 * @param unbounded the number of epochs beyond their protection level
 */
record LiuDrift(
        double horizontalM,
        double distanceM,
        double heightM,
        double azimuthDeg,
        double nees,
        double outside,
        long unbounded) {
    static LiuDrift of(List<Trial.Scored> track) {
        double distanceM = 0;
        for (int i = 1; i < track.size(); i++) {
            distanceM += track.get(i - 1)
                    .truth()
                    .position()
                    .horizontalDistanceM(track.get(i).truth().position());
        }
        return new LiuDrift(
                rms(track, Trial.Scored::horizontalErrorM),
                distanceM,
                rms(track, each -> each.errorEnuM().z()),
                rms(
                        track.stream()
                                .filter(each -> each.solution().headingRad().isPresent())
                                .toList(),
                        LiuDrift::azimuthErrorDeg),
                mean(track, LiuDrift::chiSquare),
                mean(track, each -> chiSquare(each) > Pose.CHI_SQUARE_99 ? 1 : 0),
                track.stream()
                        .filter(each ->
                                each.horizontalErrorM() > each.solution().hplM().orElse(Double.POSITIVE_INFINITY))
                        .count());
    }

    /** Of the distance driven. */
    double percent() {
        return 100 * horizontalM / distanceM;
    }

    /** NaN of none, which then passes no comparison. */
    static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    static double worstPercent(List<LiuDrift> runs) {
        return runs.stream().mapToDouble(LiuDrift::percent).max().orElse(Double.NaN);
    }

    /** The mean of the runs, with the best and the worst. */
    static String spread(List<LiuDrift> runs) {
        DoubleSummaryStatistics percents =
                runs.stream().mapToDouble(LiuDrift::percent).summaryStatistics();
        return Claim.text("%.2f%% (%.2f to %.2f)", percents.getAverage(), percents.getMin(), percents.getMax());
    }

    static String consistency(List<LiuDrift> runs) {

        long unbounded = runs.stream().mapToLong(LiuDrift::unbounded).sum();
        return Claim.text(
                        "NEES %.1f, %.1f%% outside the 99%% ellipse",
                        mean(runs, LiuDrift::nees), 100 * mean(runs, LiuDrift::outside))
                + (unbounded > 0 ? ", " + unbounded + " epochs beyond the protection level" : "");
    }

    private static double rms(List<Trial.Scored> track, ToDoubleFunction<Trial.Scored> error) {
        return Math.sqrt(mean(track, each -> Math.pow(error.applyAsDouble(each), 2)));
    }

    private static double azimuthErrorDeg(Trial.Scored each) {
        return new Pose(each.truth().position(), each.truth().headingRad())
                .headingErrorDeg(each.solution().headingRad())
                .orElseThrow();
    }

    private static double chiSquare(Trial.Scored each) {
        return each.solution()
                .covariance()
                .map(level -> level.chiSquare(each.errorEnuM()))
                .orElse(Double.NaN);
    }
}
