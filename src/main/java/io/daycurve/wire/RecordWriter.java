package io.daycurve.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * Avro's writer with the same bytes for less work: buffers are kept for each thread, and the arrays that make up most
 * of a forecast (doubles and instants) are written without a look-up for each element. Thread-safe.
 */
final class RecordWriter extends SpecificDatumWriter<IndexedRecord> {
    private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

    private static final class Buffers {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream(8192);
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        ByteBuffer doubles = ByteBuffer.allocate(0);
    }

    RecordWriter(Schema schema, SpecificData model) {
        super(schema, model);
    }

    /** The prefix, then the record. */
    byte[] toBytes(byte[] prefix, IndexedRecord value) {
        Buffers buffers = BUFFERS.get();
        try {
            // A record that failed half-way may have left bytes in the encoder.
            buffers.encoder.flush();
            buffers.bytes.reset();
            buffers.encoder.writeFixed(prefix);
            write(value, buffers.encoder);
            buffers.encoder.flush();
            return buffers.bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected void writeArray(Schema schema, Object datum, Encoder out) throws IOException {
        Schema element = schema.getElementType();
        if (datum instanceof DoubleList list && element.getType() == Schema.Type.DOUBLE) {
            writeDoubles(list, out);
        } else if (datum instanceof List<?> list && element.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
            writeInstants(element, list, out);
        } else {
            super.writeArray(schema, datum, out);
        }
    }

    private static void writeDoubles(DoubleList list, Encoder out) throws IOException {
        Buffers buffers = BUFFERS.get();
        int length = list.size() * Double.BYTES;
        if (buffers.doubles.capacity() < length) {
            buffers.doubles = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        }
        list.copyTo(buffers.doubles.asDoubleBuffer());
        out.writeArrayStart();
        out.setItemCount(list.size());
        out.writeFixed(buffers.doubles.array(), 0, length);
        out.writeArrayEnd();
    }

    private void writeInstants(Schema element, List<?> list, Encoder out) throws IOException {
        out.writeArrayStart();
        out.setItemCount(list.size());
        for (Object item : list) {
            out.startItem();
            if (item instanceof Instant instant) {
                out.writeLong(instant.toEpochMilli());
            } else {
                write(element, item, out);
            }
        }
        out.writeArrayEnd();
    }
}
