package io.navrig.core.monitor;

import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Mapping;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A filter's update on ranges, linearised. A replay follows only how far another filter would be from this one, so it
 * needs no model, and is not disturbed by corrections that are fed back or by states that come and go.
 *
 * @param transition from the state after the last epoch's ranges to that before these
 * @param prior the covariance before these ranges
 * @param innovations uncorrected, in the order of the satellites
 * @param correction what the ranges added to the state
 * @param posterior the covariance after them
 */
record PastEpoch(
        DMatrixRMaj transition,
        DMatrixRMaj prior,
        List<Satellite> satellites,
        DMatrixRMaj jacobian,
        List<Innovation> innovations,
        List<Double> rangeVariancesM2,
        DMatrixRMaj correction,
        DMatrixRMaj posterior) {

    /** Before its update. */
    static PastEpoch of(KalmanFilter filter, DMatrixRMaj transition, List<RangeRow> rows) {
        List<Measurement> ranges = rows.stream().map(RangeRow::range).toList();
        DMatrixRMaj prior = filter.covariance();
        return new PastEpoch(
                transition,
                prior,
                rows.stream().map(RangeRow::satellite).toList(),
                rows.isEmpty()
                        ? new DMatrixRMaj(0, filter.size())
                        : Mapping.of(ranges).jacobian(filter.state()),
                filter.innovations(ranges),
                ranges.stream().map(Measurement::variance).toList(),
                new DMatrixRMaj(filter.size(), 1),
                prior);
    }

    PastEpoch updatedTo(KalmanFilter filter, double[] priorState) {
        return new PastEpoch(
                transition,
                prior,
                satellites,
                jacobian,
                innovations,
                rangeVariancesM2,
                CommonOps_DDRM.subtract(new DMatrixRMaj(filter.state()), new DMatrixRMaj(priorState), null),
                filter.covariance());
    }

    /** The innovations, epoch by epoch, that the filter had. */
    static List<Map<Satellite, Innovation>> asFiltered(List<PastEpoch> window) {
        return window.stream()
                .map(epoch -> epoch.bySatellite(epoch.innovations::get))
                .toList();
    }

    /** The innovations of a filter that took no range in the window, and went on its other sensors. */
    static List<Map<Satellite, Innovation>> asCoasted(List<PastEpoch> window) {
        int size = window.getFirst().transition.numCols;
        DMatrixRMaj apart = new DMatrixRMaj(size, 1);
        DMatrixRMaj wider = new DMatrixRMaj(size, size);
        List<Map<Satellite, Innovation>> coasted = new ArrayList<>();
        for (PastEpoch epoch : window) {
            apart = CommonOps_DDRM.mult(epoch.transition, apart, null);
            wider = through(epoch.transition, wider);
            double[] values = epoch.innovationsAt(apart);
            DMatrixRMaj addedM2 = through(epoch.jacobian, wider);
            coasted.add(epoch.bySatellite(
                    i -> new Innovation(values[i], epoch.innovations.get(i).variance() + addedM2.get(i, i))));
            CommonOps_DDRM.subtractEquals(apart, epoch.correction);
            CommonOps_DDRM.addEquals(wider, CommonOps_DDRM.subtract(epoch.prior, epoch.posterior, null));
        }
        return coasted;
    }

    /** Of a filter whose state is this far from the real one's. */
    double[] innovationsAt(DMatrixRMaj apart) {
        DMatrixRMaj explained = CommonOps_DDRM.mult(jacobian, apart, null);
        return IntStream.range(0, satellites.size())
                .mapToDouble(i -> innovations.get(i).value() - explained.get(i))
                .toArray();
    }

    /** How far apart the two are once the other has taken in these innovations, with more variance on its ranges. */
    DMatrixRMaj apartAfter(DMatrixRMaj apart, double[] values, double[] addedM2) {
        DMatrixRMaj after = CommonOps_DDRM.subtract(apart, correction, null);
        DMatrixRMaj cross = CommonOps_DDRM.multTransB(prior, jacobian, null);
        DMatrixRMaj spread = CommonOps_DDRM.mult(jacobian, cross, null);
        for (int i = 0; i < values.length; i++) {
            spread.add(i, i, rangeVariancesM2.get(i) + addedM2[i]);
        }
        DMatrixRMaj weighted = new DMatrixRMaj(values.length, 1);
        if (values.length > 0 && CommonOps_DDRM.solveSPD(spread, new DMatrixRMaj(values), weighted)) {
            CommonOps_DDRM.multAdd(cross, weighted, after);
        }
        return after;
    }

    private Map<Satellite, Innovation> bySatellite(IntFunction<Innovation> innovation) {
        return IntStream.range(0, satellites.size())
                .boxed()
                .collect(Collectors.toMap(satellites::get, innovation::apply, (first, _) -> first));
    }

    private static DMatrixRMaj through(DMatrixRMaj matrix, DMatrixRMaj covariance) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(matrix, covariance, null), matrix, null);
    }
}
