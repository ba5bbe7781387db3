package io.navrig.protocol;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.IonosphereUpdate;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns one pass over a drive into the frames of a link. */
final class FrameEncoder implements Stimulus.Encoder {
    /** How far into a drive something that has not come is taken to be absent. */
    private static final double PATIENCE_S = 2;

    private final VehicleFrames settings;
    private final Consumer<String> notices;
    private final List<SentMessage> messages;
    private final LatestValues latest = new LatestValues();
    private @Nullable GpsTime start;
    private @Nullable BusFrame firstRecorded;
    private boolean channelSeen;
    private boolean reviewed;
    private boolean hasVehicleSamples;

    FrameEncoder(VehicleFrames settings, Consumer<String> allNotices) {
        this.settings = settings;
        Set<String> said = new HashSet<>();
        notices = notice -> {
            if (said.add(notice)) {
                allNotices.accept("link '" + settings.link().name() + "': " + notice);
            }
        };
        settings.layout().warningSummary().ifPresent(notices);
        messages = settings.layout().messages().stream()
                .map(message -> new SentMessage(message, settings, latest, notices))
                .toList();
    }

    @Override
    public List<byte[]> encode(Sample sample) {
        return encode(sample, sample.time());
    }

    @Override
    public List<byte[]> encode(Sample sample, GpsTime now) {
        // Navigation data goes out before the drive starts, and must not start the bus.
        if (sample instanceof EphemerisUpdate || sample instanceof IonosphereUpdate) {
            return List.of();
        }
        start = start == null ? now : start;
        Set<Quantity> fresh = latest.learn(sample, now);
        hasVehicleSamples |= !fresh.isEmpty();
        List<CanFrame> frames = new ArrayList<>();
        if (sample instanceof BusFrame recorded && isChosen(recorded)) {
            frames.add(messages.stream()
                    .filter(message -> message.matches(recorded.frame()))
                    .findFirst()
                    .map(message -> message.edit(recorded.frame(), now))
                    .orElse(recorded.frame()));
        }
        for (SentMessage message : messages) {
            message.generate(now, fresh, frames::add);
        }
        if (!reviewed && now.secondsSince(start) >= PATIENCE_S) {
            reviewed = true;
            review();
        }
        return frames.stream().map(settings.wire()::encode).toList();
    }

    private boolean isChosen(BusFrame recorded) {
        firstRecorded = firstRecorded == null ? recorded : firstRecorded;
        Optional<String> channel = settings.channel();
        if (channel.isEmpty() && !recorded.channel().equals(firstRecorded.channel())) {
            throw settings.link()
                    .error("the drive has frames of several buses, among them " + Wording.quote(firstRecorded.channel())
                            + " and " + Wording.quote(recorded.channel())
                            + "; choose one with 'channel' here, or leave the others out in the scenario's recording");
        }
        if (channel.isPresent() && !channel.get().equals(recorded.channel())) {
            return false;
        }
        channelSeen = true;
        if (recorded.frame().type() == CanFrame.Type.ERROR) {
            notices.accept("the recording's error frames are not sent");
            return false;
        }
        return settings.filter().passes(recorded.frame());
    }

    /** Says what the rig file asks for that the drive does not seem to have. */
    private void review() {
        String soFar = " in the drive's first " + Wording.seconds(PATIENCE_S);
        if (firstRecorded != null && !channelSeen) {
            notices.accept("there is no frame of channel "
                    + Wording.quote(settings.channel().orElseThrow()) + soFar + ", but there are some of "
                    + Wording.quote(firstRecorded.channel()));
        }
        if (hasVehicleSamples
                && firstRecorded == null
                && settings.link().find("signals").isEmpty()
                && messages.stream().noneMatch(SentMessage::isWritten)) {
            throw settings.link()
                    .error("the DBC defines none of the signals that the rig sends by default, such as WheelSpeedFL;"
                            + " map yours under 'signals', or write 'signals: {}' to send only recorded frames");
        }
        if (!settings.layout().isBuiltIn()) {
            messages.stream()
                    .filter(message -> message.isWritten() && message.isSilent())
                    .forEach(message -> notices.accept(message.name() + " is not sent" + soFar
                            + ": it needs samples of its signals, recorded frames, or only constants and a 'period'"));
        }
    }
}
