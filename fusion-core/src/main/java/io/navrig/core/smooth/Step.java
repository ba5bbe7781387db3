package io.navrig.core.smooth;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * What the backward pass needs of one epoch.
 *
 * @param forward the answer as the filter had it then
 * @param wanted false for an answer that is not to be relied on, which only passes the hindsight on
 * @param rows the derivatives of east, north, up and heading by the states
 */
record Step(Smoothed forward, boolean wanted, DMatrixRMaj rows, Link link) {
    private static final int HEADING = 3;
    private static final int ROWS = 4;

    /** As if it were the last. */
    static Step of(Solution solution, FilterView view) {
        DMatrixRMaj rows = new DMatrixRMaj(ROWS, view.filter().size());
        CommonOps_DDRM.insert(view.positionEnuRows(), rows, 0, 0);
        view.headingRow().ifPresent(row -> CommonOps_DDRM.insert(row, rows, HEADING, 0));
        DMatrixRMaj covariance = view.filter().covariance();
        DMatrixRMaj seen = project(rows, covariance);
        Smoothed forward = new Smoothed(
                solution.time(),
                view.position(),
                level(seen),
                solution.covariance().map(stated -> stated.beyond(level(seen))).orElse(LevelCovariance.ZERO),
                solution.headingRad(),
                solution.headingRad().isPresent() && view.headingRow().isPresent()
                        ? OptionalDouble.of(headingSigmaRad(seen))
                        : OptionalDouble.empty(),
                0);
        return new Step(forward, !solution.alert() && !solution.laneAmbiguous(), rows, Link.last(covariance));
    }

    /** Without a filter, only a protection level is taken for an honest word on the error. */
    static Step unfiltered(Solution solution) {
        Smoothed forward = new Smoothed(
                solution.time(),
                solution.position(),
                LevelCovariance.ZERO,
                LevelCovariance.circular(solution.hplM().orElse(0) / LevelCovariance.SIGMAS_95),
                solution.headingRad(),
                OptionalDouble.empty(),
                0);
        return new Step(
                forward,
                solution.hplM().isPresent() && !solution.alert() && !solution.laneAmbiguous(),
                new DMatrixRMaj(ROWS, 0),
                Link.last(new DMatrixRMaj(0, 0)));
    }

    Step with(Link other) {
        return new Step(forward, wanted, rows, other);
    }

    /** Empty if it is not wanted, or its numbers have broken down. */
    Optional<Smoothed> answer(Link.Hindsight hindsight) {
        if (!wanted || rows.numCols == 0) {
            return Optional.of(forward).filter(_ -> wanted);
        }
        DMatrixRMaj moved = CommonOps_DDRM.mult(rows, hindsight.correction(), null);
        DMatrixRMaj seen = project(rows, hindsight.covariance());
        Vec3 movedEnuM = new Vec3(moved.get(0), moved.get(1), moved.get(2));
        double surprise = forward.covariance().chiSquare(movedEnuM);
        if (MatrixFeatures_DDRM.hasUncountable(moved)
                || !Double.isFinite(surprise)
                || !(level(seen).minorSigmaM() > 0)) {
            return Optional.empty();
        }

        return Optional.of(new Smoothed(
                forward.time(),
                new LocalFrame(forward.position()).positionAt(movedEnuM),
                level(seen),
                forward.unmodelled(),
                forward.headingRad().stream()
                        .map(rad -> rad + moved.get(HEADING))
                        .findAny(),
                forward.headingSigmaRad().stream()
                        .map(_ -> headingSigmaRad(seen))
                        .findAny(),
                surprise));
    }

    /** With room for a {@link Spool}'s own int. Of the symmetric rest, it keeps half. */
    ByteBuffer bytes() {
        int size = rows.numCols;
        int numbers = size * (ROWS + 1 + link.gainT().numRows) + size * (size + 1) / 2;
        ByteBuffer bytes = ByteBuffer.allocate(Smoothed.BYTES + 1 + 3 * Integer.BYTES + numbers * Double.BYTES);
        forward.writeTo(bytes);
        bytes.put((byte) (wanted ? 1 : 0)).putInt(size).putInt(link.gainT().numRows);
        for (DMatrixRMaj matrix : List.of(rows, link.shift(), link.gainT())) {
            for (int i = 0; i < matrix.getNumElements(); i++) {
                bytes.putDouble(matrix.get(i));
            }
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                bytes.putDouble(link.rest().get(row, column));
            }
        }
        return bytes;
    }

    static Step readFrom(ByteBuffer bytes) {
        Smoothed forward = Smoothed.readFrom(bytes);
        boolean wanted = bytes.get() != 0;
        int size = bytes.getInt();
        int nextSize = bytes.getInt();
        DMatrixRMaj rows = new DMatrixRMaj(ROWS, size);
        Link link = new Link(new DMatrixRMaj(size, 1), new DMatrixRMaj(nextSize, size), new DMatrixRMaj(size, size));
        DoubleBuffer numbers = bytes.asDoubleBuffer();
        numbers.get(rows.data).get(link.shift().data).get(link.gainT().data);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                link.rest().set(row, column, numbers.get());
                link.rest().set(column, row, link.rest().get(row, column));
            }
        }
        return new Step(forward, wanted, rows, link);
    }

    private static DMatrixRMaj project(DMatrixRMaj rows, DMatrixRMaj covariance) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, covariance, null), rows, null);
    }

    private static LevelCovariance level(DMatrixRMaj seen) {
        return new LevelCovariance(seen.get(0, 0), seen.get(1, 1), seen.get(0, 1));
    }

    private static double headingSigmaRad(DMatrixRMaj seen) {
        return Math.sqrt(Math.max(0, seen.get(HEADING, HEADING)));
    }
}
