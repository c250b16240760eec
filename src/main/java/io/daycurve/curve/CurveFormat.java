package io.daycurve.curve;

import io.daycurve.market.DayGrid;
import io.daycurve.market.Schedule;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored forms of a curve and of a bar builder. The stores put a format version in front of these bytes, so a
 * change here needs a new version there, and a reader for the old one.
 */
public final class CurveFormat {
    public static final int NEWEST_TICK_BYTES = 3 * Long.BYTES + 1;

    private static final int SLOT_BYTES = Integer.BYTES + Double.BYTES;

    private CurveFormat() {}

    public static int size(DayCurve curve) {
        return 3 * Integer.BYTES + 2 * Long.BYTES + SLOT_BYTES * (curve.offsets.length + curve.ties.losers.size());
    }

    public static void write(DayCurve curve, ByteBuffer out) {
        int slots = curve.offsets.length;
        out.putInt(Math.toIntExact(curve.day().toEpochDay()))
                .putLong(curve.grid().open())
                .putLong(curve.grid().close())
                .putInt(slots);
        out.asIntBuffer().put(curve.offsets);
        out.position(out.position() + slots * Integer.BYTES).asDoubleBuffer().put(curve.prices);
        out.position(out.position() + slots * Double.BYTES).putInt(curve.ties.losers.size());
        curve.ties.losers.forEach(loser -> out.putInt(loser.slot()).putDouble(loser.price()));
    }

    /**
     * If the calendar has since gained or lost an early close on that day, the curve's ticks are laid on the new grid.
     * Null if none of them is in trading hours any more.
     */
    public static @Nullable DayCurve readCurve(ByteBuffer in, Schedule schedule) {
        DayGrid grid = schedule.gridOn(LocalDate.ofEpochDay(in.getInt()));
        long open = in.getLong();
        long close = in.getLong();
        int[] offsets = new int[in.getInt()];
        double[] prices = new double[offsets.length];
        in.asIntBuffer().get(offsets);
        in.position(in.position() + offsets.length * Integer.BYTES)
                .asDoubleBuffer()
                .get(prices);
        in.position(in.position() + prices.length * Double.BYTES);
        Ties ties = new Ties();
        for (int left = in.getInt(); left > 0; left--) {
            ties.losers.add(new Ties.Loser(in.getInt(), in.getDouble()));
        }
        if (grid == null) {
            return null;
        }
        if (grid.open() == open && grid.close() == close && grid.points() + 1 == offsets.length) {
            return new DayCurve(grid, offsets, prices, ties);
        }
        DayCurve relaid = new DayCurve(grid);
        for (int slot = 0; slot < offsets.length; slot++) {
            if (offsets[slot] != DayCurve.EMPTY && grid.slotOf(open + offsets[slot]) != DayGrid.OUTSIDE) {
                relaid.put(open + offsets[slot], prices[slot]);
            }
        }
        return relaid.offsets[0] == DayCurve.EMPTY ? null : relaid;
    }

    public static int size(BarBuilder builder) {
        return 2
                + Integer.BYTES
                + 2 * Long.BYTES
                + (builder.today == null ? 0 : size(builder.today))
                + size(builder.todayGuard)
                + size(builder.historyGuard);
    }

    public static void write(BarBuilder builder, ByteBuffer out) {
        out.putLong(builder.clock).putLong(builder.clockArrival).put(flag(builder.live));
        out.putInt(builder.closedThrough).put(flag(builder.today != null));
        if (builder.today != null) {
            write(builder.today, out);
        }
        write(builder.todayGuard, out);
        write(builder.historyGuard, out);
    }

    /** Fills a new builder. */
    public static void read(ByteBuffer in, String symbol, Schedule schedule, BarBuilder builder) {
        builder.clock = in.getLong();
        builder.clockArrival = in.getLong();
        builder.live = in.get() != 0;
        builder.closedThrough = in.getInt();
        builder.today = in.get() == 0 ? null : readCurve(in, schedule);
        read(in, symbol, builder.todayGuard);
        read(in, symbol, builder.historyGuard);
    }

    /** All that {@link BarBuilder.Change#NEWEST_TICK} has changed since the builder was last written whole. */
    public static void writeNewestTick(BarBuilder builder, ByteBuffer out) {
        DayCurve today = Objects.requireNonNull(builder.today);
        out.putLong(builder.clock).putLong(builder.clockArrival).put(flag(builder.live));
        out.putDouble(today.priceAt(today.grid().slotOf(builder.clock)));
    }

    /** Has no effect if the builder was written whole after it. */
    public static void readNewestTick(ByteBuffer in, BarBuilder builder) {
        long stamp = in.getLong();
        DayCurve today = builder.today;
        if (today != null && stamp > builder.clock && today.grid().slotOf(stamp) != DayGrid.OUTSIDE) {
            builder.clock = stamp;
            builder.clockArrival = in.getLong();
            builder.live = in.get() != 0;
            today.put(stamp, in.getDouble());
        }
    }

    private static int size(JumpGuard guard) {
        int size = Integer.BYTES + (guard.held.isEmpty() ? 0 : Double.BYTES + 2 * Integer.BYTES);
        for (Arrival held : guard.held) {
            size += 4 * Long.BYTES + 2 * Integer.BYTES + 1 + bytesOf(held).length;
        }
        return size;
    }

    private static void write(JumpGuard guard, ByteBuffer out) {
        out.putInt(guard.held.size());
        if (!guard.held.isEmpty()) {
            out.putDouble(guard.from).putInt(guard.needed).putInt(guard.reported);
        }
        for (Arrival held : guard.held) {
            Arrival.Receipt receipt = held.receipt();
            out.putLong(held.stamp()).putDouble(held.price());
            out.put((byte) held.delivery().name().charAt(0)).putLong(held.time());
            out.putInt(receipt.partition()).putLong(receipt.offset());
            out.putInt(bytesOf(held).length).put(bytesOf(held));
        }
    }

    private static void read(ByteBuffer in, String symbol, JumpGuard guard) {
        int count = in.getInt();
        if (count > 0) {
            guard.from = in.getDouble();
            guard.needed = in.getInt();
            guard.reported = in.getInt();
        }
        for (int i = 0; i < count; i++) {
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
            guard.held.add(new Arrival(tick, delivery, time, new Arrival.Receipt(partition, offset, value)));
        }
    }

    private static byte[] bytesOf(Arrival held) {
        return Objects.requireNonNull(held.receipt().value(), "a sound tick was decoded from a value");
    }

    private static byte flag(boolean set) {
        return (byte) (set ? 1 : 0);
    }
}
