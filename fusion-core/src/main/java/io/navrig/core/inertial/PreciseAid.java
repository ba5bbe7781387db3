package io.navrig.core.inertial;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Signal;
import io.navrig.core.ppp.CodeRanges;
import io.navrig.core.ppp.IntegerFix;
import io.navrig.core.ppp.PreciseCoupling;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.GnssEpoch;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Tight coupling of ionosphere-free codes, phases and Doppler  after Liu (2018), with integers where they can be fixed. */
final class PreciseAid implements GnssAid {
    /** A position that is less sure than this is no place to linearise phases at. */
    private static final double VAGUE_M = 100;

    private static final double PATIENCE_S = 10;

    /** By how much each block of states gives way when phases misfit. */
    private static final double SHAKE_M = 1;

    private static final double SHAKE_MPS = 1;
    private static final double SHAKE_RAD = Math.toRadians(1);
    private static final double SHAKE_MPS2 = 0.1;
    private static final double SHAKE_RAD_S = Math.toRadians(0.1);

    private final EstimatorOptions options;
    private final Products products;
    private final Doubt doubt = new Doubt(PATIENCE_S);
    private @Nullable Run run;
    private Optional<Place> place = Optional.empty();

    private record Run(Platform platform, AntennaStates antenna, PreciseCoupling coupling) {}

    /** Where the antenna was at an input. */
    record Place(Geodetic position, LevelCovariance covariance) {}

    PreciseAid(EstimatorOptions options, Products products) {
        this.options = options;
        this.products = products;
    }

    @Override
    public Optional<Geodetic> position(GnssInput input) {
        return raw(input)
                .flatMap(epoch -> new GnssInput(
                                input.time(),
                                Optional.of(CodeRanges.of(products, epoch)),
                                new RangeModel(),
                                Optional::empty)
                        .roughFix())
                .map(LocalFrame::origin);
    }

    @Override
    public RangeMonitor.Outcome update(Platform platform, GnssInput input, double elapsedS) {
        if (run == null) {
            run = new Run(
                    platform,
                    new AntennaStates(platform, options.tuning()),
                    new PreciseCoupling(platform.filter(), options));
        }
        Run current = run;
        current.antenna().advance(elapsedS);
        RangeMonitor.Outcome outcome = raw(input)
                .filter(_ -> isPlaced(platform, input))
                .map(epoch -> judge(platform, input, take(current, epoch), elapsedS))
                .orElse(NOTHING);
        place = Optional.of(place(current));
        return outcome;
    }

    /** At the last input, with the integers if they were fixed. */
    Optional<Place> place() {
        return place;
    }

    /** Of the float filter. */
    Optional<FilterView> view() {
        return Optional.ofNullable(run)
                .map(current -> current.antenna().view(current.platform().filter()));
    }

    private static Optional<GnssEpoch> raw(GnssInput input) {
        return input.epoch().orElse(null) instanceof GnssEpoch epoch
                        && !epoch.observations().isEmpty()
                ? Optional.of(epoch)
                : Optional.empty();
    }

    private boolean isPlaced(Platform platform, GnssInput input) {
        if (platform.levelSigma(States.POSITION) < VAGUE_M) {
            return true;
        }
        Optional<Geodetic> position = position(input);
        position.ifPresent(platform::moveTo);
        return position.isPresent();
    }

    private PreciseCoupling.Outcome take(Run current, GnssEpoch epoch) {
        LocalFrame frame = current.platform().strapdown().frame();
        PreciseCoupling.Outcome outcome =
                current.coupling().update(epoch, frame, current.antenna().at(clockS(epoch, frame)));
        current.platform().feedBack();
        return outcome;
    }

    /** How far the receiver's clock is ahead. A microsecond is near enough. */
    private double clockS(GnssEpoch epoch, LocalFrame frame) {
        double[] offM = CodeRanges.of(products, epoch).ranges().stream()
                .mapToDouble(range -> range.pseudorangeM()
                        - range.positionEcefM().minus(frame.originEcefM()).norm())
                .sorted()
                .toArray();
        return offM.length == 0 ? 0 : offM[offM.length / 2] / Signal.LIGHT_SPEED_MPS;
    }

    private static Place place(Run current) {
        KalmanFilter floating = current.platform().filter();
        FilterView view = current.antenna()
                .view(current.coupling().fix(floating).map(IntegerFix::filter).orElse(floating));
        DMatrixRMaj rows = view.positionEnuRows();
        DMatrixRMaj enu = CommonOps_DDRM.multTransB(
                CommonOps_DDRM.mult(rows, view.filter().covariance(), null), rows, null);
        return new Place(view.position(), new LevelCovariance(enu.get(0, 0), enu.get(1, 1), enu.get(0, 1)));
    }

    /** Many phases do not slip at once unseen. If many misfit, it is the platform that is wrong, and it gives way before their ambiguities do. */
    private RangeMonitor.Outcome judge(
            Platform platform, GnssInput input, PreciseCoupling.Outcome taken, double elapsedS) {
        boolean shaken = 3 * taken.phasesRejected() > taken.offered();
        boolean lost = 2 * taken.codesRejected() > taken.offered();
        if (shaken) {
            loosen(platform);
        }
        if (doubt.isRaisedBy(lost || shaken, elapsedS)) {
            platform.doubtMotion();
            position(input).ifPresent(platform::yieldTo);
        }
        return new RangeMonitor.Outcome(taken.used(), Set.of(), lost || shaken || doubt.isSerious());
    }

    private static void loosen(Platform platform) {
        platform.widen(States.POSITION, SHAKE_M);
        platform.widen(States.VELOCITY, SHAKE_MPS);
        platform.widen(States.ATTITUDE, platform.isAligned() ? SHAKE_RAD : 0);
        platform.widen(States.FORCE_BIAS, SHAKE_MPS2);
        platform.widen(States.RATE_BIAS, SHAKE_RAD_S);
    }
}
