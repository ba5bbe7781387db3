package io.navrig.core.vision;

import static io.navrig.core.vision.Reprojection.POINT;
import static io.navrig.core.vision.Reprojection.POSE;
import static io.navrig.core.vision.Reprojection.ROWS;

import io.navrig.core.sample.StereoFrame.Feature;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.misc.UnrolledInverseFromMinor_DDRM;

/** A point in one adjustment. It takes itself out of the equations, which leaves only the poses in them. */
final class Landmark {
    private final int first;
    private final List<Feature> sightings;
    private final DMatrixRMaj inverse = new DMatrixRMaj(POINT, POINT);
    private final double[][] coupling;
    private final double[] alone = new double[POINT];
    private Ray point;
    private boolean placed;

    /** @param first the window's frame that has the first sighting; the others follow frame by frame */
    Landmark(int first, List<Feature> sightings, Ray point) {
        this.first = first;
        this.sightings = sightings;
        this.point = point;
        coupling = new double[POINT][POSE * sightings.size()];
    }

    /**
     * @param views by the frame that holds a point, and the frame that sees it
     * @param scalePx the residual at which a sighting has half its weight
     */
    void addTo(Normals poses, Reprojection[][] views, double scalePx) {
        double[] ratios = new double[sightings.size()];
        placed = true;
        for (int i = 0; i < ratios.length; i++) {
            ratios[i] = views[first][first + i].errorPx(point, sightings.get(i)) / scalePx;
            placed &= Double.isFinite(ratios[i]);
        }
        if (!placed) {
            return;
        }
        Normals own = new Normals(POINT);
        for (int i = 0; i < ratios.length; i++) {
            addSighting(poses, own, i, views[first][first + i], 1 / (1 + ratios[i] * ratios[i]));
        }
        UnrolledInverseFromMinor_DDRM.inv(own.matrix, inverse);
        eliminate(poses, own.vector.data);
    }

    /** Takes its share of a step of the poses. */
    void follow(double[] step) {
        if (!placed) {
            return;
        }
        double[] move = alone.clone();
        for (int k = 0; k < POINT; k++) {
            double pull = 0;
            for (int i = 0; i < coupling[k].length; i++) {
                pull += coupling[k][i] * step[POSE * first + i];
            }
            for (int j = 0; j < POINT; j++) {
                move[j] -= inverse.get(j, k) * pull;
            }
        }
        point = new Ray(point.x() + move[0], point.y() + move[1], point.perM() + move[2]);
    }

    private void addSighting(Normals poses, Normals own, int index, Reprojection view, double weight) {
        view.linearise();
        for (int row = 0; row < ROWS; row++) {
            poses.add(POSE * (first + index), view.byPose[row], view.residualPx[row], weight);
            own.add(0, view.byPoint[row], view.residualPx[row], weight);
        }
        for (int k = 0; k < POINT; k++) {
            for (int j = 0; j < POSE; j++) {
                double sum = 0;
                for (int row = 0; row < ROWS; row++) {
                    sum += view.byPoint[row][k] * view.byPose[row][j];
                }
                coupling[k][POSE * index + j] = weight * sum;
            }
        }
    }

    /** Schur's complement. */
    private void eliminate(Normals poses, double[] gradient) {
        double[] m = inverse.data;
        double[] x = coupling[0];
        double[] y = coupling[1];
        double[] z = coupling[2];
        for (int k = 0; k < POINT; k++) {
            alone[k] = m[POINT * k] * gradient[0] + m[POINT * k + 1] * gradient[1] + m[POINT * k + 2] * gradient[2];
        }
        int at = POSE * first;
        for (int i = 0; i < x.length; i++) {
            double a = x[i] * m[0] + y[i] * m[3] + z[i] * m[6];
            double b = x[i] * m[1] + y[i] * m[4] + z[i] * m[7];
            double c = x[i] * m[2] + y[i] * m[5] + z[i] * m[8];
            poses.vector.data[at + i] -= x[i] * alone[0] + y[i] * alone[1] + z[i] * alone[2];
            int start = (at + i) * poses.matrix.numCols + at;
            for (int j = 0; j < x.length; j++) {
                poses.matrix.data[start + j] -= a * x[j] + b * y[j] + c * z[j];
            }
        }
    }
}
