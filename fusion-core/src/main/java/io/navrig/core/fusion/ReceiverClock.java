package io.navrig.core.fusion;

import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.gnss.Constellation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** A block of states for the receiver's clock, in metres: its drift, then its bias against each constellation. */
public final class ReceiverClock {
    private static final List<Constellation> SYSTEMS = List.of(Constellation.values());

    public static final int STATES = 1 + SYSTEMS.size();

    private static final double OFFSET_WALK_M2_PER_S = 4e-4;
    private static final double UNKNOWN_BIAS_M2 = 100 * 100;
    private static final double UNKNOWN_DRIFT_M2_S2 = 30 * 30;

    /** A common error of over this, and of many sigmas, is the clock's. Reflections are rarely so long on most ranges. */
    private static final double BIAS_JUMP_M = 150;

    private static final double DRIFT_JUMP_MPS = 5;
    private static final double JUMP_SIGMAS = 6;

    /** Fewer satellites cannot tell a jump of the clock from a fault of their own, unless it is vast. */
    private static final int WITNESSES = 3;

    private static final double VAST = 100;

    private final int first;
    private final double biasM2PerS;
    private final double driftM2PerS3;
    private final Set<Constellation> known = EnumSet.noneOf(Constellation.class);
    private boolean knowsDrift;

    /** Its states must start as zero with any variance. The sigmas are the walks of bias and drift over 1 s. */
    public ReceiverClock(int first, double biasSigmaM, double driftSigmaMps) {
        this.first = first;
        biasM2PerS = biasSigmaM * biasSigmaM;
        driftM2PerS3 = driftSigmaMps * driftSigmaMps;
    }

    public int drift() {
        return first;
    }

    public int bias(Constellation system) {
        return first + 1 + SYSTEMS.indexOf(system);
    }

    /** Moves its states on, in place. */
    public void advance(double[] state, double elapsedS) {
        for (int i = first + 1; i < first + STATES; i++) {
            state[i] += elapsedS * state[first];
        }
    }

    /** Writes its part of a transition that began as the identity. */
    public void fillTransition(DMatrixRMaj transition, double elapsedS) {
        for (int i = first + 1; i < first + STATES; i++) {
            transition.set(i, first, elapsedS);
        }
    }

    public void fillNoise(DMatrixRMaj noise, double elapsedS) {
        double driftM2S2 = driftM2PerS3 * elapsedS;
        noise.set(first, first, driftM2S2);
        for (int i = first + 1; i < first + STATES; i++) {
            noise.set(i, first, driftM2S2 * elapsedS / 2);
            noise.set(first, i, driftM2S2 * elapsedS / 2);
            for (int j = first + 1; j < first + STATES; j++) {
                noise.set(i, j, biasM2PerS * elapsedS + driftM2S2 * elapsedS * elapsedS / 3);
            }
            noise.add(i, i, OFFSET_WALK_M2_PER_S * elapsedS);
        }
    }

    /** Before an update: sets what is not yet known of the clock from the rows, and follows its jumps. */
    public void align(KalmanFilter filter, List<RangeRow> rows) {
        List<Innovation> rates = filter.innovations(
                rows.stream().flatMap(row -> row.rate().stream()).toList());
        if (!rows.isEmpty() && (!knowsDrift || isJump(rates, DRIFT_JUMP_MPS))) {
            // Without rates the ranges must find the drift, which a crystal may have hundreds of metres a second of.
            filter.reset(
                    first,
                    filter.state(first) + (rates.isEmpty() ? 0 : median(rates).value()),
                    UNKNOWN_DRIFT_M2_S2 * (rates.isEmpty() ? VAST * VAST : 1));
            knowsDrift = true;
        }
        List<Innovation> ranges = ranges(filter, rows, known::contains);
        if (isJump(ranges, BIAS_JUMP_M)) {
            int[] biases = IntStream.range(first + 1, first + STATES).toArray();
            Arrays.stream(biases)
                    .forEach(i -> filter.set(i, filter.state(i) + median(ranges).value()));
            filter.widen(UNKNOWN_BIAS_M2, biases);
        }
        for (RangeRow row : rows) {
            Constellation system = row.satellite().constellation();
            if (known.add(system)) {
                filter.reset(
                        bias(system),
                        filter.state(bias(system))
                                + median(ranges(filter, rows, system::equals)).value(),
                        UNKNOWN_BIAS_M2);
            }
        }
    }

    private static List<Innovation> ranges(KalmanFilter filter, List<RangeRow> rows, Predicate<Constellation> chosen) {
        return filter.innovations(rows.stream()
                .filter(row -> chosen.test(row.satellite().constellation()))
                .map(RangeRow::range)
                .toList());
    }

    private static boolean isJump(List<Innovation> innovations, double least) {
        if (innovations.isEmpty()) {
            return false;
        }
        Innovation median = median(innovations);
        return median.sigmas() > JUMP_SIGMAS
                && Math.abs(median.value()) > least * (innovations.size() < WITNESSES ? VAST : 1);
    }

    /** The lower one of two, since reflections make ranges long. */
    private static Innovation median(List<Innovation> innovations) {
        return innovations.stream()
                .sorted(Comparator.comparingDouble(Innovation::value))
                .toList()
                .get((innovations.size() - 1) / 2);
    }
}
