package io.daycurve.embedded;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** A local broker that clients reach only over TLS, with a SASL/PLAIN password. */
public final class SecureBroker implements AutoCloseable {
    public static final String PASSWORD = "sasl-pass-4711";

    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"daycurve\" password=\""
                    + PASSWORD + "\"";

    private final LocalBroker broker;
    private final TestCertificate certificate;

    private SecureBroker(LocalBroker broker, TestCertificate certificate) {
        this.broker = broker;
        this.certificate = certificate;
    }

    public static SecureBroker start(Path dir, TestCertificate certificate) {
        Map<String, String> overrides = new HashMap<>(certificate.keySettings(""));
        overrides.putAll(certificate.trustSettings(""));
        overrides.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
        overrides.put("sasl.enabled.mechanisms", "PLAIN");
        overrides.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        overrides.put("listener.name.client.plain.sasl.jaas.config", LOGIN + " user_daycurve=\"" + PASSWORD + "\";");
        return new SecureBroker(LocalBroker.start(dir, 0, overrides), certificate);
    }

    /** All that a Kafka client needs to get in, {@code bootstrap.servers} included. The map is the caller's own. */
    public Map<String, String> clientProperties() {
        Map<String, String> properties = new HashMap<>(certificate.trustSettings(""));
        properties.put("bootstrap.servers", broker.bootstrapServers());
        properties.put("security.protocol", "SASL_SSL");
        properties.put("sasl.mechanism", "PLAIN");
        properties.put("sasl.jaas.config", LOGIN + ";");
        return properties;
    }

    @Override
    public void close() {
        broker.close();
    }
}
