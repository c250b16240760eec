package io.daycurve.curve;

import java.nio.ByteBuffer;
import java.util.Objects;

/** The stored form of an arrival, without its symbol. As with {@link CurveFormat}, a change needs a new version. */
public final class ArrivalFormat {
    private ArrivalFormat() {}

    public static int size(Arrival arrival) {
        return 4 * Long.BYTES + 2 * Integer.BYTES + 1 + bytesOf(arrival).length;
    }

    public static void write(Arrival arrival, ByteBuffer out) {
        out.putLong(arrival.stamp()).putDouble(arrival.price());
        out.put((byte) arrival.delivery().name().charAt(0)).putLong(arrival.time());
        out.putInt(arrival.receipt().partition()).putLong(arrival.receipt().offset());
        out.putInt(bytesOf(arrival).length).put(bytesOf(arrival));
    }

    public static Arrival read(ByteBuffer in, String symbol) {
        Tick tick = new Tick(symbol, in.getLong(), in.getDouble());
        Delivery delivery = switch (in.get()) {
            case 'F' -> Delivery.FEED;
            case 'R' -> Delivery.REPLAY;
            default -> Delivery.HISTORY;
        };
        long time = in.getLong();
        int partition = in.getInt();
        long offset = in.getLong();
        byte[] value = new byte[in.getInt()];
        in.get(value);
        return new Arrival(tick, delivery, time, new Arrival.Receipt(partition, offset, value));
    }

    private static byte[] bytesOf(Arrival arrival) {
        return Objects.requireNonNull(arrival.receipt().value(), "a sound tick was decoded from a value");
    }
}
