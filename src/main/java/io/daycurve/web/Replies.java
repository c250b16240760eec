package io.daycurve.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.io.UncheckedIOException;

/** JSON answers, with numbers and text written as {@code daycurve tail --json} writes them. */
final class Replies {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            // During an upgrade, another instance may say more than this one knows.
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private Replies() {}

    static void json(Context request, Object value) {
        send(request, HttpStatus.OK.getCode(), text(value));
    }

    static void error(Context request, HttpStatus status, String message) {
        send(request, status.getCode(), problem(status.getCode(), message));
    }

    static void send(Context request, int status, String json) {
        if (status == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
            request.header(Header.RETRY_AFTER, "1");
        }
        request.status(status).contentType(ContentType.JSON).result(json);
    }

    static String problem(int status, String message) {
        return text(JSON.createObjectNode().put("status", status).put("message", message));
    }

    private static String text(Object value) {
        try {
            return JSON.writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
