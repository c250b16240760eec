package io.daycurve.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate made by the JDK's keytool: a store with its key, and a store that trusts it. */
public record TestCertificate(Path keyStore, Path trustStore) {
    public static final String PASSWORD = "store-pass-4711";

    /** A certificate for 127.0.0.1, in a folder of its own. */
    public static TestCertificate create(Path dir) throws Exception {
        return create(dir, "ip:127.0.0.1");
    }

    /** A certificate for a name in keytool's spelling, such as {@code dns:elsewhere.invalid}. */
    public static TestCertificate create(Path dir, String name) throws Exception {
        Files.createDirectories(dir);
        TestCertificate made = new TestCertificate(dir.resolve("key.p12"), dir.resolve("trust.p12"));
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "test",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=" + name,
                        "-keystore",
                        made.keyStore.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool failed: " + output);
        }
        KeyStore trust = KeyStore.getInstance("PKCS12");
        trust.load(null, null);
        trust.setCertificateEntry("test", load(made.keyStore).getCertificate("test"));
        try (OutputStream out = Files.newOutputStream(made.trustStore)) {
            trust.store(out, PASSWORD.toCharArray());
        }
        return made;
    }

    /** The settings that trust this certificate. The prefix is empty for Kafka, or {@code schema.registry.}. */
    public Map<String, String> trustSettings(String prefix) {
        return storeSettings(prefix + "ssl.truststore.", trustStore);
    }

    /** The settings that present this certificate. */
    public Map<String, String> keySettings(String prefix) {
        return storeSettings(prefix + "ssl.keystore.", keyStore);
    }

    /** A context that presents this certificate and trusts no other. */
    public SSLContext context() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(load(keyStore), PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(load(trustStore));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private static Map<String, String> storeSettings(String prefix, Path store) {
        return Map.of(prefix + "location", store.toString(), prefix + "password", PASSWORD, prefix + "type", "PKCS12");
    }

    private static KeyStore load(Path store) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    }
}
