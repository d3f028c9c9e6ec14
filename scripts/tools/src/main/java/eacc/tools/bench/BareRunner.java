package eacc.tools.bench;

import eacc.cli.device.session.RunnerJar;
import eacc.runner.control.Message;
import eacc.runner.control.Protocol;
import eacc.runner.log.LogEntry;
import eacc.runner.log.LogFormat;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A runner process that is driven without the host, so that it can live in a network namespace. */
final class BareRunner implements AutoCloseable {
  private final Path folder;
  private final Process process;
  private final BufferedReader replies;

  BareRunner(List<String> launcher, Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    List<String> command = new ArrayList<>(launcher);
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-Xmx32m",
            "-jar",
            RunnerJar.bundled().path().toString(),
            folder.toString()));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    replies = process.inputReader(StandardCharsets.US_ASCII);
    await("hello");
  }

  Message ask(Message request) throws IOException {
    process.outputWriter(StandardCharsets.US_ASCII).append(request + "\n").flush();
    return await("ok");
  }

  Message await(String type) throws IOException {
    for (String line = replies.readLine(); line != null; line = replies.readLine()) {
      Message message = Message.parse(line.substring(Protocol.PREFIX.length()));
      if (message.type().equals(type)) {
        return message;
      } else if (!message.type().equals("done")) {
        throw new IOException(line);
      }
    }
    throw new EOFException("the runner ended");
  }

  List<LogEntry> stop() throws IOException {
    ask(new Message("stop"));
    return Files.readAllLines(folder.resolve("trial.log")).stream().map(LogFormat::parse).toList();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
