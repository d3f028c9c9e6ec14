package dalvik.system;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stands in for Android's on a stand-in phone. Its classes come from the jar's dex alone. */
public final class DexClassLoader extends URLClassLoader {
  public DexClassLoader(String jar, String cache, String libraries, ClassLoader parent)
      throws IOException, InterruptedException {
    super(new URL[] {translate(jar), new File(jar).toURI().toURL()}, parent);
    if (!new File(cache).isDirectory()) {
      throw new IllegalArgumentException("optimizedDirectory doesn't exist: " + cache);
    }
    Files.writeString(Path.of(System.getenv("PHONE"), "opened"), jar + "\n", CREATE, APPEND);
  }

  private static URL translate(String jar) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                System.getenv("PHONE") + "/system/bin/translate", jar, System.getenv("DEX_CACHE"))
            .start();
    String path = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException("enjarify cannot translate " + jar);
    }
    return new File(path.strip()).toURI().toURL();
  }
}
