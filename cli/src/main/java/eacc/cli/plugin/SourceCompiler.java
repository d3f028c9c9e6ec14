package eacc.cli.plugin;

import static java.util.stream.Collectors.joining;

import eacc.analysis.model.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles source files together with the JDK's compiler, each into its own entries. */
final class SourceCompiler {
  private static final List<String> OPTIONS =
      List.of("--release", "17", "-g", "-proc:none", "-nowarn", "-Xmaxerrs", "20");

  private static final class Source extends SimpleJavaFileObject {
    final PluginFile file;
    final String text;

    Source(PluginFile file) {
      super(file.path.toUri(), Kind.SOURCE);
      this.file = file;
      text = new String(file.content, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class Outputs extends ForwardingJavaFileManager<JavaFileManager> {
    Outputs(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject source) {
      String name = className.replace('.', '/') + kind.extension;
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              ((Source) source).file.entries.put(name, toByteArray());
            }
          };
        }
      };
    }
  }

  private SourceCompiler() {}

  static void compile(List<PluginFile> sources, List<Path> classPath) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw sources
          .get(0)
          .refusal("this Java has no compiler; install a JDK, or name a jar of compiled classes");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      List<Source> units = sources.stream().map(Source::new).toList();
      if (!compiler
          .getTask(Writer.nullWriter(), new Outputs(files), diagnostics, OPTIONS, null, units)
          .call()) {
        throw new BadInputException(
            diagnostics.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                .map(SourceCompiler::describe)
                .collect(joining("\n")));
      }
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String message = error.getMessage(Locale.ROOT);
    if ("compiler.err.doesnt.exist".equals(error.getCode())) {
      message += "; list the jar or the source file that has it under \"plugins\"";
    }
    if (!(error.getSource() instanceof Source source)) {
      return message;
    }
    long number = Math.max(1, error.getLineNumber());
    String line = source.text.lines().skip(number - 1).findFirst().orElse("").strip();
    String shown = line.isEmpty() || line.length() > 200 ? "" : "\n    " + line;
    return source.file.path
        + ":"
        + number
        + ": "
        + message
        + shown.replaceAll("[\\p{Cc}&&[^\n]]", " ");
  }
}
