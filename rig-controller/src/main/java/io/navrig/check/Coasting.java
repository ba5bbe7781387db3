package io.navrig.check;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.drive.Pose;
import io.navrig.drive.Truth;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a device did from one epoch that allowed a fix until the next. Where there is an outage, it lies between two such. */
final class Coasting {
    /** A position that comes later than this may have been smoothed with what followed the outage. */
    private static final double MAX_DELAY_S = 5;

    /** Distance is summed in strides, so that the truth's noise at rest does not add up. */
    private static final double STRIDE_M = 1;

    private final double fromS;
    private Vec3 startErrorM = Vec3.ZERO;
    /** That of the truth at the start, which counts in every figure beside that of its own instant. */
    private double startUncertaintyM;

    private double positionAtS;
    private double judgedAtS;
    private double longestSilenceS;
    private double longestSilenceFromS;
    private double longestUnjudgedS;
    private OptionalDouble noFixAtS = OptionalDouble.empty();
    private double driftM;
    private OptionalDouble worstAtS = OptionalDouble.empty();
    private Optional<Geodetic> strideFrom = Optional.empty();
    private double stridesM;
    private double restM;
    private double distanceM;

    /** The answer is the last one before. Without a recent position, all of the error counts as drift. */
    Coasting(double fromS, Optional<Moment.Answer> before) {
        this.fromS = fromS;
        positionAtS = fromS;
        judgedAtS = fromS;
        before.filter(answer -> fromS - answer.timeS() < Coverage.EVIDENCE_LASTS_S)
                .ifPresent(this::startFrom);
    }

    void accept(Moment.Answer answer) {
        if (answer.timeS() <= fromS + Truth.SAME_EPOCH_S) {
            startFrom(answer);
            return;
        }
        answer.against(this::grownM).ifPresent(grownM -> {
            if (grownM > driftM || worstAtS.isEmpty()) {
                driftM = grownM;
                worstAtS = OptionalDouble.of(answer.timeS());
            }
        });
        if (answer.superseded() || answer.delayS() > MAX_DELAY_S) {
            return;
        }
        if (!answer.hasPosition()) {
            noFixAtS = OptionalDouble.of(noFixAtS.orElse(answer.timeS()));
            return;
        }
        runUntil(answer.timeS());
        positionAtS = answer.timeS();
        answer.truth().ifPresent(truth -> {
            judgedAtS = answer.timeS();
            driveTo(truth.position());
            distanceM = truth.lean().merit(stridesM + restM, uncertaintyM(truth));
        });
    }

    void runUntil(double timeS) {
        if (timeS - positionAtS > longestSilenceS) {
            longestSilenceS = timeS - positionAtS;
            longestSilenceFromS = positionAtS;
        }
        longestUnjudgedS = Math.max(longestUnjudgedS, timeS - judgedAtS);
    }

    double fromS() {
        return fromS;
    }

    /** When the device said that it had no position, or fell silent for longer than this. */
    OptionalDouble lostAtS(double patienceS) {
        return noFixAtS.isPresent() || longestSilenceS <= patienceS ? noFixAtS : OptionalDouble.of(longestSilenceFromS);
    }

    boolean lacksTruth(double patienceS) {
        return longestUnjudgedS > patienceS;
    }

    /** Empty if no position could be judged. */
    OptionalDouble worstAtS() {
        return worstAtS;
    }

    /** The furthest that the error moved from where it began. */
    double driftM() {
        return driftM;
    }

    double distanceM() {
        return distanceM;
    }

    private double grownM(Pose truth, Geodetic position) {
        return truth.lean().error(truth.errorEnuM(position).minus(startErrorM).normXy(), uncertaintyM(truth));
    }

    private double uncertaintyM(Pose truth) {
        return startUncertaintyM + truth.uncertainty().horizontalM();
    }

    private void startFrom(Moment.Answer answer) {
        if (!answer.superseded()) {
            startErrorM = answer.against(Pose::errorEnuM).orElse(Vec3.ZERO);
            strideFrom = answer.truth().map(Pose::position);
            startUncertaintyM = answer.against((truth, _) -> truth.uncertainty().horizontalM())
                    .orElse(0.0);
        }
    }

    private void driveTo(Geodetic place) {
        restM = Truth.horizontalErrorM(strideFrom.orElse(place), place);
        if (restM >= STRIDE_M || strideFrom.isEmpty()) {
            stridesM += restM;
            restM = 0;
            strideFrom = Optional.of(place);
        }
    }
}
