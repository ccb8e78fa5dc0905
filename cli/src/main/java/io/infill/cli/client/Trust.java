package io.infill.cli.client;

import io.infill.extension.command.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Whose certificates the REST client accepts. */
final class Trust {
    private Trust() {}

    /** The certificates in a PEM file, or else the system's. */
    static SSLContext of(Optional<Path> authority) {
        try {
            if (authority.isEmpty()) {
                return SSLContext.getDefault();
            }
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            try (InputStream in = Files.newInputStream(authority.get())) {
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                    store.setCertificateEntry("authority-" + store.size(), certificate);
                }
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return context(factory.getTrustManagers());
        } catch (IOException | GeneralSecurityException unreadable) {
            throw CommandFailure.wrongInput("--ca: cannot read certificates from "
                    + authority.map(Path::toString).orElse("the system") + ". Give a PEM file.");
        }
    }

    /** For plain HTTP, where loading the system's certificates would only cost time. */
    static SSLContext none() {
        try {
            return context(new TrustManager[0]);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("Every Java runtime has TLS", impossible);
        }
    }

    private static SSLContext context(TrustManager[] managers) throws GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers, null);
        return context;
    }
}
