package io.navrig.config;

import io.navrig.fault.InjectedFault;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A fault that takes the power from every device for a while. */
public record PowerCut(Setting setting, Window window) {

    public record Switching(long atNs, boolean on) {}

    static PowerCut read(Setting fault, List<PowerCut> others) {
        fault.allow("type", "from", "to").get("to");
        Window window = Window.read(fault);
        for (PowerCut other : others) {
            if (window.fromS() <= other.window.toS() && other.window.fromS() <= window.toS()) {
                throw fault.error("this touches the power cut at line " + other.setting.line() + "; make them one");
            }
        }
        return new PowerCut(fault, window);
    }

    /** In order of time. */
    public static List<Switching> switchings(List<PowerCut> cuts) {
        return cuts.stream()
                .flatMap(cut -> Stream.of(
                        new Switching(Math.round(cut.window.fromS() * 1e9), false),
                        new Switching(Math.round(cut.window.toS() * 1e9), true)))
                .sorted(Comparator.comparingLong(Switching::atNs))
                .toList();
    }

    InjectedFault injected(double durationS) {
        window.requireWithin(durationS, setting);
        return new InjectedFault(InjectedFault.POWER_CUT, window.fromS(), window.toS(), List.of(), false);
    }
}
