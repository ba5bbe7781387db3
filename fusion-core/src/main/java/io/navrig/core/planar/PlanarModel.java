package io.navrig.core.planar;

import static io.navrig.core.planar.States.CLIMB;
import static io.navrig.core.planar.States.EAST;
import static io.navrig.core.planar.States.EAST_SPEED;
import static io.navrig.core.planar.States.NORTH;
import static io.navrig.core.planar.States.NORTH_SPEED;
import static io.navrig.core.planar.States.UP;

import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Motion;
import io.navrig.core.fusion.FilterParameters;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.monitor.RangeAssumptions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The motion and the ranges of one run of a planar system: its dead reckoning, with the height and the clock. */
final class PlanarModel {
    private static final double START_SIGMA_M = 300;
    private static final double START_SIGMA_MPS = 40;
    private static final double START_CLIMB_MPS = 1;

    /** A road does not climb for ever. */
    private static final double CLIMB_MEMORY_S = 30;

    /** The share of a rate's noise at 40 dB-Hz that no stronger signal removes. */
    private static final double RATE_FLOOR = 0.4;

    private final Reckoning reckoning;
    private final RangeAssumptions assumptions;
    private final ReceiverClock clock;
    private final KalmanFilter.Kind kind;
    private final double accelerationMps2;
    private final double climbMps2;
    private final double positionWalkM;
    private final double rateSigmaMps;

    PlanarModel(Reckoning reckoning, Tuning tuning) {
        this.reckoning = reckoning;
        assumptions = RangeAssumptions.of(tuning);
        clock = new ReceiverClock(States.CLOCK, Figure.CLOCK_NOISE.in(tuning), Figure.DRIFT_NOISE.in(tuning));
        kind = FilterParameters.kind(tuning);
        accelerationMps2 = Figure.ACCELERATION.in(tuning);
        climbMps2 = Figure.CLIMB_NOISE.in(tuning);
        positionWalkM = Figure.POSITION_WALK.in(tuning);
        rateSigmaMps = Figure.RATE_NOISE.in(tuning);
    }

    ReceiverClock clock() {
        return clock;
    }

    /** At a rough fix. */
    KalmanFilter start() {
        double[] sigmas = DoubleStream.concat(
                        Arrays.stream(new double[States.HEADING]), Arrays.stream(reckoning.sigmas()))
                .toArray();
        Arrays.fill(sigmas, EAST, UP, START_SIGMA_M);
        Arrays.fill(sigmas, EAST_SPEED, CLIMB, START_SIGMA_MPS);
        if (assumptions.heightM().isEmpty()) {
            sigmas[UP] = START_SIGMA_M;
            sigmas[CLIMB] = START_CLIMB_MPS;
        }
        KalmanFilter filter = new KalmanFilter(kind, sigmas);
        reckoning.tie(filter);
        return filter;
    }

    /** Unless it is reckoned, the velocity is taken to be steady. */
    Motion motion(Step step, boolean reckoned) {
        Move move = new Move(step.durationS(), clock).walk(positionWalkM, EAST, NORTH);
        if (reckoned) {
            reckoning.reckon(step, move);
        } else {
            move.accelerate(Term.ZERO, EAST, EAST_SPEED)
                    .accelerate(Term.ZERO, NORTH, NORTH_SPEED)
                    .jostle(accelerationMps2, EAST, EAST_SPEED)
                    .jostle(accelerationMps2, NORTH, NORTH_SPEED);
        }
        if (assumptions.heightM().isEmpty()) {
            double kept = Math.exp(-step.durationS() / CLIMB_MEMORY_S);
            move.add(UP, Term.state(CLIMB).times(CLIMB_MEMORY_S * (1 - kept)))
                    .set(CLIMB, Term.state(CLIMB).times(kept))
                    .jostle(climbMps2, UP, CLIMB)
                    .walk(positionWalkM, UP);
        }
        return move;
    }

    List<RangeRow> rows(List<SightLine> lines) {
        return lines.stream()
                .map(line -> RangeRow.of(
                        line,
                        States.ANTENNA,
                        clock,
                        assumptions.sigmaM(line),
                        rateSigmaMps * (RATE_FLOOR + (1 - RATE_FLOOR) * RangeNoise.weakness(line.cn0DbHz()))))
                .toList();
    }
}
