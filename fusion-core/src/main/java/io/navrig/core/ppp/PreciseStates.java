package io.navrig.core.ppp;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Effect;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The states that precise ranges add at the end of a filter, in metres, and how they change with time. */
final class PreciseStates {
    private static final double UNKNOWN_M2 = 100 * 100;
    private static final double ZENITH_SIGMA_M = 0.15;
    private static final double ZENITH_WALK_M2_PER_S = 1e-8;
    private static final double GRADIENT_SIGMA_M = 0.001;
    private static final double GRADIENT_WALK_M2_PER_S = 1e-10;
    private static final double OFFSET_WALK_M2_PER_S = 1e-6;
    /** All phases move together against the codes as the receiver warms, or its antenna turns. */
    private static final double COMMON_WALK_M2_PER_S = 1e-5;
    /** A satellite that yaws its own way moves its phase by a decimetre or more in ten minutes. */
    private static final double YAW_WALK_M2_PER_S = 4e-5;

    private static final double NEW_BATCH_M2 = 0.1 * 0.1;

    /** Loading that is not modelled, the antenna's own pattern and the frame of the products shift a site for hours. */
    private static final double SHIFT_M2 = 0.012 * 0.012;

    private static final double SHIFT_S = 6 * 3600;
    private static final List<Role> SHIFTS = List.of(Role.EAST_SHIFT, Role.NORTH_SHIFT, Role.UP_SHIFT);

    private final double shiftM2;
    private final int first;
    private final List<Key> keys = new ArrayList<>();

    enum Role {
        CLOCK,
        DRIFT,
        ZENITH,
        EAST_GRADIENT,
        NORTH_GRADIENT,
        /** How far the ground stands from where the model has it. Ranges cannot tell this from the position. */
        EAST_SHIFT,
        NORTH_SHIFT,
        UP_SHIFT,
        /** Of the receiver, on one system's pair of codes. */
        OFFSET,
        AMBIGUITY,
        CODE_BIAS,
        RANGE_ERROR
    }

    private record Key(Role role, Object owner) {}

    /** It appends to the filter. */
    PreciseStates(KalmanFilter filter, Set<Effect> effects) {
        shiftM2 = effects.contains(Effect.TIDES) ? SHIFT_M2 : 0;
        first = filter.size();
        add(filter, Role.CLOCK, "", UNKNOWN_M2);
        add(filter, Role.DRIFT, "", UNKNOWN_M2);
        add(filter, Role.ZENITH, "", ZENITH_SIGMA_M * ZENITH_SIGMA_M);
        add(filter, Role.EAST_GRADIENT, "", GRADIENT_SIGMA_M * GRADIENT_SIGMA_M);
        add(filter, Role.NORTH_GRADIENT, "", GRADIENT_SIGMA_M * GRADIENT_SIGMA_M);
        SHIFTS.forEach(role -> add(filter, role, "", shiftM2));
    }

    /** Of a role that has one state, as those before {@link Role#OFFSET} have. */
    int of(Role role) {
        return first + keys.indexOf(new Key(role, ""));
    }

    int of(Role role, PreciseRange range) {
        return first + keys.indexOf(new Key(role, owner(role, range)));
    }

    /** Adds a satellite's states, and returns whether its pair of codes is the first of its kind. */
    boolean open(KalmanFilter filter, PreciseRange range, PreciseNoise noise) {
        add(filter, Role.AMBIGUITY, range.satellite(), UNKNOWN_M2);
        add(filter, Role.CODE_BIAS, range.satellite(), noise.codeBiasVariance(range));
        add(filter, Role.RANGE_ERROR, range.satellite(), noise.lasting(range).variance());
        boolean isNew = of(Role.OFFSET, range) < first;
        if (isNew) {
            add(filter, Role.OFFSET, owner(Role.OFFSET, range), UNKNOWN_M2);
        }
        return isNew;
    }

    void close(KalmanFilter filter, Satellite satellite) {
        for (int i = keys.size() - 1; i >= 0; i--) {
            if (keys.get(i).owner().equals(satellite)) {
                keys.remove(i);
                filter.remove(first + i);
            }
        }
    }

    void apply(KalmanFilter filter, PreciseRange range, Pass.Change change) {
        if (change == Pass.Change.SLIP) {
            restart(filter, of(Role.AMBIGUITY, range), range.phaseM() - range.codeM());
        } else if (change == Pass.Change.NEW_BATCH) {
            filter.widen(NEW_BATCH_M2, of(Role.AMBIGUITY, range));
        }
    }

    /** Forgets a state, and starts it near a value. */
    void restart(KalmanFilter filter, int index, double valueM) {
        filter.reset(index, valueM, UNKNOWN_M2);
    }

    /** The ranges are the latest of every satellite that has states. */
    void advance(KalmanFilter filter, double elapsedS, List<PreciseRange> ranges, PreciseNoise noise) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(filter.size());
        DMatrixRMaj added = new DMatrixRMaj(filter.size(), filter.size());
        for (int i = 0; i < keys.size(); i++) {
            added.set(first + i, first + i, walkM2PerS(keys.get(i).role()) * elapsedS);
        }
        SHIFTS.forEach(role -> fade(of(role), new PreciseNoise.Wander(shiftM2, SHIFT_S), elapsedS, transition, added));
        int[] ambiguities =
                ranges.stream().mapToInt(range -> of(Role.AMBIGUITY, range)).toArray();
        for (int i = 0; i < ambiguities.length; i++) {
            PreciseRange range = ranges.get(i);
            fade(of(Role.RANGE_ERROR, range), noise.lasting(range), elapsedS, transition, added);
            added.add(ambiguities[i], ambiguities[i], range.known().attitude() ? 0 : YAW_WALK_M2_PER_S * elapsedS);
        }
        filter.predict(transition, added);
        filter.widen(COMMON_WALK_M2_PER_S * elapsedS, ambiguities);
    }

    private static void fade(
            int index, PreciseNoise.Wander wander, double elapsedS, DMatrixRMaj transition, DMatrixRMaj added) {
        double kept = Math.exp(-elapsedS / wander.correlationS());
        transition.set(index, index, kept);
        added.set(index, index, wander.variance() * (1 - kept * kept));
    }

    private static double walkM2PerS(Role role) {
        return switch (role) {
            case ZENITH -> ZENITH_WALK_M2_PER_S;
            case EAST_GRADIENT, NORTH_GRADIENT -> GRADIENT_WALK_M2_PER_S;
            case OFFSET -> OFFSET_WALK_M2_PER_S;
            default -> 0;
        };
    }

    private static Object owner(Role role, PreciseRange range) {
        return role == Role.OFFSET ? range.pair().signals().codes() : range.satellite();
    }

    private void add(KalmanFilter filter, Role role, Object owner, double variance) {
        keys.add(new Key(role, owner));
        filter.append(0, variance);
    }
}
