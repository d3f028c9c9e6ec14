package eacc.companion.apk;

import com.android.apksig.ApkSigner;
import com.android.apksig.apk.ApkFormatException;
import eacc.companion.BeyondApi21;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;

/**
 * The key that signs the APK, made on first use. It is kept outside the checkout, because a phone
 * refuses an update under another key. It proves nothing to anyone, so its password is public.
 */
@BeyondApi21
record SigningKey(Path file) {
  private static final String ALIAS = "eacc";
  private static final String PASSWORD = "companion";

  /** The key in {@code preferred}, or in {@code fallback} if that cannot be created. */
  static SigningKey keptIn(Path preferred, Path fallback) throws IOException {
    try {
      return keptIn(preferred);
    } catch (IOException e) {
      System.err.println("Cannot keep the companion's key in " + preferred + "; using " + fallback);
      return keptIn(fallback);
    }
  }

  private static SigningKey keptIn(Path file) throws IOException {
    if (!Files.exists(file)) {
      Path folder = Files.createDirectories(file.toAbsolutePath().getParent());
      Path scratch = Files.createTempDirectory(folder, "key");
      Path fresh = scratch.resolve("key.p12");
      try {
        generate(fresh);
        Files.move(fresh, file);
      } catch (FileAlreadyExistsException e) {
        // Another build has just made one.
      } finally {
        Files.deleteIfExists(fresh);
        Files.delete(scratch);
      }
    }
    return new SigningKey(file);
  }

  private static void generate(Path file) throws IOException {
    Programs.run(
        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
        "-genkeypair",
        "-keystore",
        file.toString(),
        "-storetype",
        "PKCS12",
        "-storepass",
        PASSWORD,
        "-alias",
        ALIAS,
        "-keyalg",
        "RSA",
        "-keysize",
        "2048",
        "-sigalg",
        "SHA256withRSA",
        "-validity",
        "36500",
        "-dname",
        "CN=eacc companion");
  }

  /** Signs with every scheme from the JAR signature of Android 5 on, and aligns the entries. */
  void sign(Path unsigned, Path signed) throws IOException {
    try {
      KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      ApkSigner.SignerConfig signer =
          new ApkSigner.SignerConfig.Builder(
                  ALIAS,
                  (PrivateKey) store.getKey(ALIAS, PASSWORD.toCharArray()),
                  List.of((X509Certificate) store.getCertificate(ALIAS)))
              .build();
      new ApkSigner.Builder(List.of(signer))
          .setInputApk(unsigned.toFile())
          .setOutputApk(signed.toFile())
          .setAlignmentPreserved(false)
          .build()
          .sign();
    } catch (GeneralSecurityException | ApkFormatException e) {
      throw new IOException("cannot sign with " + file + "; delete it to get a new key", e);
    }
  }
}
