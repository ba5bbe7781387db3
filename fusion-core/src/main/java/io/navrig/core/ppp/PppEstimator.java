package io.navrig.core.ppp;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.IntegritySystems;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Precise point positioning from one receiver alone. It needs no {@link io.navrig.core.fusion.Sequencer}, since it takes
 * no readings, and epochs may be minutes apart.
 */
public final class PppEstimator implements Estimator {
    static final Parameter.Choice MOTION =
            new Parameter.Choice("motion", List.of("kinematic", "static"), "whether the antenna may move");
    static final Parameter.Quantity VELOCITY_WALK =
            new Parameter.Quantity("velocity_walk", 3, "m/s", 0.001, 100, "how far the velocity strays in 1 s");

    /** A position that is less sure than this is no place to linearise at. */
    private static final double VAGUE_M = 50;
    /** And one that is less sure than this would only spoil the arithmetic. */
    private static final double WORTHLESS_M = 400;

    private static final double KNOWN_VELOCITY_MPS = 5;
    private static final int LEAST_SATELLITES = 4;
    /** So many epochs in a row that come from the past, or that contradict the filter, make it start afresh. */
    private static final int EPOCHS_TO_BELIEVE = 3;

    private final EstimatorOptions options;
    private final Optional<Products> products;
    private final FixingAid aid;
    private final boolean moves;
    private final Estimator snapshots;
    private @Nullable Run run;
    private @Nullable GpsTime last;
    private int contraryEpochs;
    private Optional<IntegerFix> fix = Optional.empty();

    private long solved;
    private long fixed;

    private record Run(KalmanFilter filter, PreciseCoupling coupling) {
        /** The signals arrived before the epoch's tag by the clock's bias, in which a car may go decimetres. */
        Geodetic atTag(KalmanFilter state) {
            return Rover.position(state, knowsVelocity(state) ? coupling.clockBiasS() : 0);
        }

        Solution solution(GpsTime time, Rover rover, KalmanFilter state, int satellites) {
            Optional<Vec3> velocityEnuMps =
                    Optional.of(rover.velocityEnuMps(state.state())).filter(_ -> knowsVelocity(state));
            return new Solution(time, atTag(state), velocityEnuMps, OptionalDouble.empty(), false, satellites)
                    .withCovariance(rover.level(state));
        }

        private static boolean knowsVelocity(KalmanFilter state) {
            return Rover.velocitySigmaMps(state) < KNOWN_VELOCITY_MPS;
        }
    }

    /** Without products among the options, it gives nothing. */
    public PppEstimator(EstimatorOptions options, FixingAid aid) {
        this.options = options;
        this.aid = aid;
        products = options.setup().products();
        moves = "kinematic".equals(options.tuning().of(MOTION));
        snapshots = IntegritySystems.SPP.factory().apply(options);
    }

    @Override
    public Optional<Solution> accept(Sample sample) {
        if (!(sample instanceof GnssEpoch epoch) || products.isEmpty()) {
            return Optional.empty();
        }
        RangeEpoch codes = CodeRanges.of(products.get(), epoch);
        if (codes.ranges().isEmpty()) {
            return Optional.empty();
        }
        if (last != null && !last.isBefore(epoch.time())) {
            count(epoch.time().isBefore(last));
            return Optional.empty();
        }
        fix = Optional.empty();
        return advance(codes)
                .flatMap(near -> update(Objects.requireNonNull(run), epoch, new Rover(new LocalFrame(near))));
    }

    /** The integers behind the last solution. */
    public Optional<IntegerFix> fix() {
        return fix;
    }

    @Override
    public List<String> remarks() {
        return List.of(
                "going forward, ambiguities were fixed to integers at " + fixed + " of " + solved + " positions");
    }

    /** Of the float filter. */
    @Override
    public Optional<FilterView> view() {
        return Optional.ofNullable(run).map(current -> {
            KalmanFilter filter = current.filter();
            Geodetic position = current.atTag(filter);
            return new FilterView(filter, position, new Rover(new LocalFrame(position)).positionEnuRows(filter.size()));
        });
    }

    /** Moves the filter to the epoch, starting one if need be, and says where to linearise. */
    private Optional<Geodetic> advance(RangeEpoch codes) {
        Run current = run;
        if (current != null && last != null && moves) {
            Rover.advance(
                    current.filter(),
                    codes.time().secondsSince(last),
                    options.tuning().of(VELOCITY_WALK));
        }
        last = codes.time();
        double sigmaM = current == null ? Double.POSITIVE_INFINITY : Rover.positionSigmaM(current.filter());
        if (current != null && sigmaM < VAGUE_M) {
            return Optional.of(Rover.position(current.filter(), 0));
        }
        Optional<Geodetic> near = codeFix(codes);
        if (near.isPresent() && sigmaM > WORTHLESS_M) {
            run = current == null ? start() : current;
            Rover.place(run.filter(), near.get(), moves);
        }
        return near;
    }

    private Optional<Geodetic> codeFix(RangeEpoch codes) {
        return snapshots
                .accept(codes)
                .map(Solution::position)
                .or(() -> new GnssInput(codes.time(), Optional.of(codes), new RangeModel(), Optional::empty)
                        .roughFix()
                        .map(LocalFrame::origin));
    }

    private Run start() {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, new double[Rover.STATES]);
        return new Run(filter, new PreciseCoupling(filter, options));
    }

    private Optional<Solution> update(Run current, GnssEpoch epoch, Rover rover) {
        PreciseCoupling.Outcome outcome = current.coupling().update(epoch, rover.frame(), rover);
        Solution floating = current.solution(epoch.time(), rover, current.filter(), outcome.used());
        boolean lost = !floating.isFinite() || 2 * outcome.codesRejected() > outcome.offered();
        count(lost);
        if (lost || outcome.used() < LEAST_SATELLITES) {
            return Optional.empty();
        }
        List<Measurement> constraints = aid.constraints(floating, rover.frame(), rover);
        KalmanFilter known = current.filter();
        if (!constraints.isEmpty() && current.coupling().wideLanesFixed() > 0) {
            known = known.copy();
            known.update(constraints);
        }
        fix = current.coupling().fix(known);
        solved++;
        fixed += fix.isPresent() ? 1 : 0;
        return Optional.of(fix.map(integers -> current.solution(epoch.time(), rover, integers.filter(), outcome.used()))
                .orElse(floating));
    }

    private void count(boolean contrary) {
        contraryEpochs = contrary ? contraryEpochs + 1 : 0;
        if (contraryEpochs >= EPOCHS_TO_BELIEVE) {
            run = null;
            last = null;
            contraryEpochs = 0;
        }
    }
}
