package io.navrig.check;

/** What a device was given of the sky, and so what its epochs are. */
public enum Feed {
    /** GNSS measurements, which the reference bank gets too. */
    MEASUREMENTS,
    /** A receiver's positions. */
    FIXES,
    /** A radio signal that the rig made, so that it knows which satellites were in it at each tenth of a second. */
    SIGNAL,
    /** Nothing that the rig can read, as under a live sky. Each whole second is an epoch. */
    UNSEEN
}
