package io.navrig.core.vision.image;

import boofcv.alg.geo.rectify.RectifyCalibrated;
import boofcv.struct.image.GrayU8;
import georegression.geometry.ConvertRotation3D_F64;
import georegression.struct.se.Se3_F64;
import georegression.struct.so.Quaternion_F64;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Rigid;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;

/** Gives two cameras one lens without distortion, and turns them so that a point is on the same row in both. */
public final class Rectifier {
    private final StereoCamera camera;
    private final Rigid toLeft;
    private final UnaryOperator<GrayU8> left;
    private final UnaryOperator<GrayU8> right;

    private Rectifier(StereoCamera camera, Quaternion toLeft, UnaryOperator<GrayU8> left, UnaryOperator<GrayU8> right) {
        this.camera = camera;
        this.toLeft = new Rigid(toLeft, Vec3.ZERO);
        this.left = left;
        this.right = right;
    }

    /** For images that are rectified already. */
    public static Rectifier none(StereoCamera camera) {
        return new Rectifier(camera, Quaternion.IDENTITY, image -> image, image -> image);
    }

    /**
     * The images keep their size and the left one its focal length, so the rim of a wide lens is cut off.
     *
     * @param leftToRight takes points from the left camera's frame to the right one's
     */
    public static Rectifier of(Lens left, Lens right, Rigid leftToRight, int widthPx, int heightPx) {
        Quaternion toLeft = rectifiedToLeft(leftToRight);
        Vec3 axis = toLeft.inverse().rotate(new Vec3(0, 0, 1));
        StereoCamera camera = new StereoCamera(
                left.focalUPx(),
                left.focalVPx(),
                left.centreUPx() - left.focalUPx() * axis.x() / axis.z(),
                left.centreVPx() - left.focalVPx() * axis.y() / axis.z(),
                leftToRight.shiftM().norm(),
                widthPx,
                heightPx);
        return new Rectifier(
                camera,
                toLeft,
                new Remap(camera, toLeft, left)::apply,
                new Remap(camera, leftToRight.rotation().times(toLeft), right)::apply);
    }

    public StereoCamera camera() {
        return camera;
    }

    /** Of the size that the camera has. Threads may call it at once. */
    public ImagePair apply(GrayU8 leftImage, GrayU8 rightImage) {
        return new ImagePair(left.apply(leftImage), right.apply(rightImage));
    }

    /** A motion of the rectified left camera, as one of the real one. */
    public Rigid ofLeftCamera(Rigid motion) {
        return toLeft.times(motion).times(toLeft.inverse());
    }

    private static Quaternion rectifiedToLeft(Rigid leftToRight) {
        Quaternion turn = leftToRight.rotation();
        Se3_F64 second = new Se3_F64();
        ConvertRotation3D_F64.quaternionToMatrix(turn.w(), turn.x(), turn.y(), turn.z(), second.R);
        second.T.setTo(
                leftToRight.shiftM().x(),
                leftToRight.shiftM().y(),
                leftToRight.shiftM().z());
        RectifyCalibrated rectify = new RectifyCalibrated();
        rectify.process(CommonOps_DDRM.identity(3), new Se3_F64(), CommonOps_DDRM.identity(3), second);
        Quaternion_F64 fromLeft = ConvertRotation3D_F64.matrixToQuaternion(rectify.getRectifiedRotation(), null);
        return new Quaternion(fromLeft.w, fromLeft.x, fromLeft.y, fromLeft.z).inverse();
    }
}
