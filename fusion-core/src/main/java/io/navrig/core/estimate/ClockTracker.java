package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Follows the receiver's clock and the offsets between constellations, so that particles need hold only a remainder
 * of metres. A step is the median change of the residuals, which lasting reflections do not bias.
 */
final class ClockTracker {
    private static final double OFFSET_RATE_PER_S = 0.1;
    private static final double MAX_OFFSET_PULL_M = 2;
    private static final int MIN_FOR_A_STEP = 3;
    private static final double LOST_SIGMA_M = 5;

    private final Map<Constellation, Double> clocksM = new EnumMap<>(Constellation.class);
    private Map<Satellite, Double> lastResidualsM = Map.of();

    /** Moves the clocks on to an epoch, and returns how far off they may now be. */
    double predict(List<SightLine> lines, Vec3 predictedEnuM) {
        double[] changesM = lines.stream()
                .filter(line -> lastResidualsM.containsKey(line.satellite()))
                .mapToDouble(
                        line -> residualM(line, predictedEnuM) - lastResidualsM.getOrDefault(line.satellite(), 0.0))
                .toArray();
        double sigmaM = LOST_SIGMA_M;
        if (changesM.length >= MIN_FOR_A_STEP) {
            double stepM = median(changesM);
            shift(stepM);
            double scatterM = median(Arrays.stream(changesM)
                    .map(change -> Math.abs(change - stepM))
                    .toArray());
            sigmaM = Math.clamp(2 * scatterM / Math.sqrt(changesM.length), 0.3, LOST_SIGMA_M);
        } else {
            clocksM.clear();
        }
        mediansM(lines, predictedEnuM).forEach(clocksM::putIfAbsent);
        return sigmaM;
    }

    /** Takes in what the particles made of the epoch. */
    void correct(List<SightLine> lines, Vec3 estimateEnuM, double clockM, double elapsedS) {
        shift(clockM);
        if (clocksM.size() > 1) {
            double gain = Math.min(1, OFFSET_RATE_PER_S * elapsedS);
            mediansM(lines, estimateEnuM)
                    .forEach((system, medianM) -> clocksM.merge(
                            system, gain * Math.clamp(medianM, -MAX_OFFSET_PULL_M, MAX_OFFSET_PULL_M), Double::sum));
        }
        lastResidualsM =
                lines.stream().collect(Collectors.toMap(SightLine::satellite, line -> residualM(line, estimateEnuM)));
    }

    /** The line's residual at an offset from where it was linearised, without the clock. */
    double residualM(SightLine line, Vec3 offsetEnuM) {
        return line.residualM()
                + line.path().towardsEnu().dot(offsetEnuM)
                - clocksM.getOrDefault(line.satellite().constellation(), 0.0);
    }

    private void shift(double stepM) {
        clocksM.replaceAll((_, clockM) -> clockM + stepM);
    }

    private Map<Constellation, Double> mediansM(List<SightLine> lines, Vec3 offsetEnuM) {
        Map<Constellation, Double> mediansM = new EnumMap<>(Constellation.class);
        lines.stream()
                .collect(Collectors.groupingBy(line -> line.satellite().constellation()))
                .forEach((system, own) -> mediansM.put(
                        system,
                        median(own.stream()
                                .mapToDouble(line -> residualM(line, offsetEnuM))
                                .toArray())));
        return mediansM;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
