package io.daycurve.streams.store;

import io.daycurve.BadInputException;
import io.daycurve.market.Schedule;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneId;

/**
 * The market, bar width and hours that stored curves were laid on. They are noted as of one day, so that a market file
 * may gain new hours from a later date.
 */
public record Layout(LocalDate day, String description, ZoneId zone) {
    public static Layout of(Schedule schedule, LocalDate day) {
        return new Layout(day, schedule.layoutOn(day), schedule.zone());
    }

    public boolean matches(Schedule schedule) {
        return description.equals(schedule.layoutOn(day));
    }

    /** Refuses a schedule that would mix other curves in. {@code holder} says whose curves these are. */
    public void require(Schedule schedule, String holder) {
        if (!matches(schedule)) {
            throw new BadInputException(holder + " holds curves for " + description + ", and this run asks for "
                    + schedule.layoutOn(day)
                    + "; go back to the first, use another --namespace, or save the prices with"
                    + " 'daycurve export' and clear the namespace with 'daycurve reset'");
        }
    }

    public byte[] toBytes() {
        return toValue().bytes();
    }

    public static Layout fromBytes(byte[] stored) {
        return read(Value.open(stored));
    }

    Value toValue() {
        return new Value().put(day).put(description).put(zone.getId());
    }

    static Layout read(ByteBuffer in) {
        return new Layout(Value.day(in), Value.text(in), ZoneId.of(Value.text(in)));
    }
}
