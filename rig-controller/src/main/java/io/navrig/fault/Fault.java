package io.navrig.fault;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.Sample;
import java.util.List;
import java.util.function.Supplier;

/** A kind of fault with its settings. It holds no state, so one can serve many runs. */
interface Fault {
    /** Starts the fault, given the unfaulted sky of the moment. */
    Effect begin(Supplier<List<SightLine>> sky);

    /** A fault under way. */
    interface Effect {
        /** The sample to send instead. It may be asked about one instant more than once, and must answer alike. */
        Sample apply(Sample sample, double sinceOnsetS);

        /** The satellites changed so far. Empty for a fault that picks none out. */
        List<Satellite> satellites();

        /** Throws if the fault did not do all that the scenario asked for. */
        void confirm();
    }
}
