package io.navrig.link;

/** The parts of the rig that can hold bytes up. What stalls one usually stalls those after it too. */
public enum RigPart {
    PACER("the rig"),
    SERIAL_DELIVERY("the system's delivery of serial data"),
    CABLE("a virtual cable"),
    LISTENER("a listening thread"),
    SIGNAL("the feed of baseband samples");

    private final String phrase;

    RigPart(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }
}
