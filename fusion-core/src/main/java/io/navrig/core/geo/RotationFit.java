package io.navrig.core.geo;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The rotation that best takes some vectors to others, by Horn's closed form. Longer vectors count for more. */
public final class RotationFit {
    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    private final DMatrixRMaj profile = new DMatrixRMaj(4, 4);

    public RotationFit add(Vec3 from, Vec3 to) {
        double dot = from.dot(to);
        profile.add(0, 0, dot);
        Vec3 cross = from.cross(to);
        addToColumn(0, cross);
        for (int axis = 0; axis < 3; axis++) {
            Vec3 unit = AXES.get(axis);
            profile.add(0, 1 + axis, unit.dot(cross));
            addToColumn(
                    1 + axis,
                    from.times(unit.dot(to)).plus(to.times(unit.dot(from))).minus(unit.times(dot)));
        }
        return this;
    }

    /** Makes the vectors so far count for a share of what they did. */
    public void fade(double share) {
        CommonOps_DDRM.scale(share, profile);
    }

    /** Empty if the numbers are not finite. */
    public Optional<Quaternion> rotation() {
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

    private void addToColumn(int column, Vec3 vector) {
        profile.add(1, column, vector.x());
        profile.add(2, column, vector.y());
        profile.add(3, column, vector.z());
    }
}
