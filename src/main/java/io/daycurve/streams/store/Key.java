package io.daycurve.streams.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A store key: a letter for the kind of entry, the symbol, then further parts. Text ends with a zero byte, which no
 * symbol holds, and numbers are big-endian, so the keys that start alike lie together and in order.
 */
final class Key {
    private final byte[] bytes;

    private Key(byte[] bytes) {
        this.bytes = bytes;
    }

    static Key of(char kind) {
        return new Key(new byte[] {(byte) kind});
    }

    static Key of(char kind, String symbol) {
        return of(kind).and(symbol);
    }

    static Key wrap(byte[] bytes) {
        return new Key(bytes);
    }

    Key and(String text) {
        byte[] part = text.getBytes(UTF_8);
        byte[] longer = Arrays.copyOf(bytes, bytes.length + part.length + 1);
        System.arraycopy(part, 0, longer, bytes.length, part.length);
        return new Key(longer);
    }

    Key and(int number) {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + Integer.BYTES);
        ByteBuffer.wrap(longer).putInt(bytes.length, number);
        return new Key(longer);
    }

    Key and(LocalDate day) {
        return and(Math.toIntExact(day.toEpochDay()));
    }

    char kind() {
        return (char) bytes[0];
    }

    String symbol() {
        int end = 1;
        while (bytes[end] != 0) {
            end++;
        }
        return new String(bytes, 1, end - 1, UTF_8);
    }

    int lastNumber() {
        return ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES);
    }

    Bytes bytes() {
        return Bytes.wrap(bytes);
    }

    /** Above every key that starts with this one, since neither UTF-8 nor a number from 0 up starts with 0xFF. */
    Key ceiling() {
        byte[] longer = Arrays.copyOf(bytes, bytes.length + 1);
        longer[bytes.length] = (byte) 0xFF;
        return new Key(longer);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Key key && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
