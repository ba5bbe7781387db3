package io.navrig.core.lane;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/** How a lane filter takes in GNSS: the states that it needs for that, how they move, and its update. */
interface Coupling {
    /**
     * What became of an epoch.
     *
     * @param used satellites; zero if the filter took nothing
     * @param refused true if the filter and the receiver disagree
     */
    record Outcome(int used, Set<Satellite> suspects, boolean refused, boolean alert) {
        static final Outcome NOTHING = new Outcome(0, Set.of(), false, false);
    }

    /** Of its states at the start, from {@link LaneStates#GNSS} on. */
    double[] sigmas();

    /** Writes its rows of a step that is linear in them. The transition began as the identity. */
    void fill(DMatrixRMaj transition, DMatrixRMaj noise, double elapsedS, double distanceM);

    /** Whether its states belong in the frame of the road, and not in that of east and north. */
    boolean followsRoad();

    /** The track has been moved on to the input's time, and its frame to the vehicle. */
    Outcome update(LaneTrack track, GnssInput input, Optional<FixSample> fix, Stride last);

    /** Whether the update wants the fix, which may take a search to make. */
    boolean takesFixes();

    /** Writes one step of a first-order autoregressive state. */
    static void decay(DMatrixRMaj transition, DMatrixRMaj noise, int index, double timeConstants, double sigma) {
        double kept = Math.exp(-timeConstants);
        transition.set(index, index, kept);
        noise.set(index, index, sigma * sigma * (1 - kept * kept));
    }
}
