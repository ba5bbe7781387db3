package io.navrig.format.ubx;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Types of message, with the class in the high byte and the ID in the low one. */
public final class UbxTypes {
    static final int NAV_POSECEF = 0x0101;
    static final int NAV_POSLLH = 0x0102;
    static final int NAV_STATUS = 0x0103;
    static final int NAV_ATT = 0x0105;
    static final int NAV_SOL = 0x0106;
    static final int NAV_PVT = 0x0107;
    static final int NAV_VELECEF = 0x0111;
    static final int NAV_VELNED = 0x0112;
    static final int NAV_HPPOSECEF = 0x0113;
    static final int NAV_HPPOSLLH = 0x0114;
    static final int NAV_PVAT = 0x0117;
    static final int NAV_TIMEGPS = 0x0120;
    static final int NAV_TIMEUTC = 0x0121;
    static final int NAV_COV = 0x0136;
    static final int NAV_PL = 0x0162;
    static final int RXM_RAW = 0x0210;
    static final int RXM_SFRB = 0x0211;
    static final int RXM_SFRBX = 0x0213;
    static final int RXM_RAWX = 0x0215;
    static final int ESF_MEAS = 0x1002;
    static final int ESF_RAW = 0x1003;
    static final int ESF_STATUS = 0x1010;
    static final int HNR_PVT = 0x2800;

    private static final Map<Integer, String> NAMES = Arrays.stream("""
            0101:NAV-POSECEF 0102:NAV-POSLLH 0103:NAV-STATUS 0104:NAV-DOP 0105:NAV-ATT 0106:NAV-SOL 0107:NAV-PVT
            0109:NAV-ODO 0111:NAV-VELECEF 0112:NAV-VELNED 0113:NAV-HPPOSECEF 0114:NAV-HPPOSLLH 0117:NAV-PVAT
            0120:NAV-TIMEGPS 0121:NAV-TIMEUTC 0122:NAV-CLOCK 0123:NAV-TIMEGLO 0124:NAV-TIMEBDS 0125:NAV-TIMEGAL
            0126:NAV-TIMELS 0127:NAV-TIMEQZSS 0130:NAV-SVINFO 0131:NAV-DGPS 0132:NAV-SBAS 0134:NAV-ORB 0135:NAV-SAT
            0136:NAV-COV 0139:NAV-GEOFENCE 013B:NAV-SVIN 013C:NAV-RELPOSNED 013D:NAV-EELL 0142:NAV-SLAS 0143:NAV-SIG
            0160:NAV-AOPSTATUS 0161:NAV-EOE 0162:NAV-PL 0210:RXM-RAW 0211:RXM-SFRB 0213:RXM-SFRBX 0214:RXM-MEASX
            0215:RXM-RAWX 0232:RXM-RTCM 0234:RXM-COR 0400:INF-ERROR 0401:INF-WARNING 0402:INF-NOTICE 0500:ACK-NAK
            0501:ACK-ACK 0A04:MON-VER 0A09:MON-HW 0A31:MON-SPAN 0A36:MON-COMMS 0A38:MON-RF 0D01:TIM-TP 0D03:TIM-TM2
            1002:ESF-MEAS 1003:ESF-RAW 1010:ESF-STATUS 1014:ESF-ALG 1015:ESF-INS 2709:SEC-SIG 2710:SEC-SIGLOG
            2800:HNR-PVT""".split("\\s+"))
            .collect(Collectors.toUnmodifiableMap(
                    entry -> Integer.parseInt(entry.substring(0, 4), 16), entry -> entry.substring(5)));

    private UbxTypes() {}

    /** Such as NAV-PVT or, for one without a name here, 0A-39. */
    public static String name(int type) {
        String name = NAMES.get(type);
        return name != null ? name : String.format(Locale.ROOT, "%02X-%02X", type >> 8, type & 0xff);
    }

    /** Where a navigation message has its time of week; -1 for any other message. */
    static int timeOfWeekOffset(int type) {
        return switch (type) {
            case HNR_PVT -> 0;
            case NAV_PL -> 12;
            case NAV_HPPOSECEF, NAV_HPPOSLLH, 0x0109, 0x013b, 0x013c -> 4;
            default -> type >> 8 == 1 && NAMES.containsKey(type) ? 0 : -1;
        };
    }

    public static boolean holdsMeasurements(int type) {
        return type == RXM_RAW || type == RXM_RAWX;
    }
}
