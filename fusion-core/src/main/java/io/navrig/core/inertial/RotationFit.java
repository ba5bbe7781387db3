package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The rotation that best takes some vectors to others, by Horn's closed form. Longer vectors count for more. */
final class RotationFit {
    private final DMatrixRMaj profile = new DMatrixRMaj(4, 4);

    RotationFit add(Vec3 from, Vec3 to) {
        double dot = from.dot(to);
        profile.add(0, 0, dot);
        Vec3 cross = from.cross(to);
        States.add(profile, 1, 0, cross);
        for (int axis = 0; axis < 3; axis++) {
            Vec3 unit = States.AXES.get(axis);
            profile.add(0, 1 + axis, unit.dot(cross));
            States.add(
                    profile,
                    1,
                    1 + axis,
                    from.times(unit.dot(to)).plus(to.times(unit.dot(from))).minus(unit.times(dot)));
        }
        return this;
    }

    /** Empty if the numbers are not finite. */
    Optional<Quaternion> rotation() {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(4, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(profile) || !eigen.decompose(profile.copy())) {
            return Optional.empty();
        }
        return IntStream.range(0, 4)
                .boxed()
                .max(Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real))
                .map(eigen::getEigenVector)
                .map(best -> new Quaternion(best.get(0), best.get(1), best.get(2), best.get(3)).normalised());
    }
}
