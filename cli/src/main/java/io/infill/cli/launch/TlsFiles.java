package io.infill.cli.launch;

import io.infill.extension.command.CommandFailure;
import io.infill.extension.command.UserFiles;
import io.infill.service.runtime.ServiceOptions;
import io.infill.text.document.Documents;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.pem.PemContent;

/** Checks a certificate and its key before a server starts, as a mismatch would otherwise show only at the clients. */
final class TlsFiles {
    private TlsFiles() {}

    static Optional<ServiceOptions.Tls> check(@Nullable Path certificate, @Nullable Path key) {
        if (certificate == null && key == null) {
            return Optional.empty();
        }
        if (certificate == null || key == null) {
            throw CommandFailure.wrongInput("--tls-cert and --tls-key go together. Give both.");
        }
        String keyText = text(key);
        if (!keyText.contains("BEGIN PRIVATE KEY")) {
            throw CommandFailure.wrongInput("--tls-key: " + key
                    + " is no unencrypted PKCS #8 key. Convert it with: openssl pkcs8 -topk8 -nocrypt -in " + key);
        }
        try {
            if (!match(
                    PemContent.of(text(certificate)).getCertificates().get(0),
                    PemContent.of(keyText).getPrivateKey())) {
                throw CommandFailure.wrongInput("--tls-key: " + key + " is not the key of " + certificate
                        + ". Put the server's own certificate first in the chain.");
            }
        } catch (IllegalStateException | GeneralSecurityException unreadable) {
            throw CommandFailure.wrongInput("Cannot use " + certificate + " with " + key + ": "
                    + unreadable.getMessage() + ". Give a PEM certificate and its key.");
        }
        return Optional.of(new ServiceOptions.Tls(certificate.toAbsolutePath(), key.toAbsolutePath()));
    }

    private static boolean match(X509Certificate certificate, @Nullable PrivateKey key)
            throws GeneralSecurityException {
        String algorithm = certificate.getPublicKey().getAlgorithm();
        Signature signature = Signature.getInstance(
                switch (algorithm) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> algorithm;
                });
        signature.initSign(key);
        // Java verifies no EdDSA signature of an empty message.
        byte[] message = certificate.getEncoded();
        signature.update(message);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        signature.update(message);
        return signature.verify(signed);
    }

    private static String text(Path file) {
        return new String(UserFiles.bytes(file, Documents.MAX_BYTES), StandardCharsets.US_ASCII);
    }
}
