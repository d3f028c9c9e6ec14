package eacc.runner.plugin;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.zip.ZipFile;

/** Opens a plug-in's jar, which holds classes for a JVM or dex for Android. */
public final class Loaders {
  /**
   * Hides the host's libraries, which no device has, and which a jar may carry in its own version.
   */
  private static final class RunnerOnly extends ClassLoader {
    RunnerOnly() {
      super(getSystemClassLoader().getParent());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (!name.startsWith("eacc.runner.")) {
        throw new ClassNotFoundException(name);
      }
      return Class.forName(name, false, Loaders.class.getClassLoader());
    }
  }

  private Loaders() {}

  /** Finds the classes of Java and of the runner, and no others. */
  public static ClassLoader runner() {
    return new RunnerOnly();
  }

  /** The first time, Android compiles the whole jar, which can take minutes. */
  public static ClassLoader open(String path) {
    File jar = new File(path);
    try (ZipFile zip = new ZipFile(jar)) {
      return zip.getEntry("classes.dex") == null
          ? new URLClassLoader(new URL[] {jar.toURI().toURL()}, runner())
          : dex(jar);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("cannot load " + jar + ": " + e, e);
    }
  }

  private static ClassLoader dex(File jar) throws IOException, ReflectiveOperationException {
    // Android 14 and later may refuse to load a file that can be written to.
    if (jar.canWrite() && !jar.setReadOnly()) {
      throw new IOException("it cannot be made read-only");
    }
    return Class.forName("dalvik.system.DexClassLoader")
        .asSubclass(ClassLoader.class)
        .getConstructor(String.class, String.class, String.class, ClassLoader.class)
        .newInstance(jar.getPath(), jar.getParent(), null, Loaders.class.getClassLoader());
  }
}
