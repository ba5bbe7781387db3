package io.navrig.config;

import io.navrig.fault.InjectedFault;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.List;

/** A fault that takes the power from every device for a while. */
public record PowerCut(Setting setting, Window window) {
    public static final String TYPE = "power-cut";

    static PowerCut read(Setting fault) {
        fault.allow("type", "from", "to").get("to");
        return new PowerCut(fault, Window.read(fault));
    }

    public InjectedFault injected(double durationS) {
        window.requireWithin(durationS, setting);
        return new InjectedFault(TYPE, window.fromS(), window.toS(), List.of(), false);
    }
}
