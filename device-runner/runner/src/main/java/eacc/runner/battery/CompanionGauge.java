package eacc.runner.battery;

import eacc.runner.control.Message;
import eacc.runner.log.LogEntry.BatterySample;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code BatteryManager}, which only an app may use: the companion sends a line to a caller.
 */
final class CompanionGauge {
  private static final int DEADLINE_MILLIS = 2000;
  private static final int MAX_LINE = 512;

  private final int port;

  CompanionGauge(int port) {
    this.port = port;
  }

  @Nullable BatterySample read(long micros) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port),
          DEADLINE_MILLIS);
      socket.setSoTimeout(DEADLINE_MILLIS);
      Message line =
          Message.parse(line(new BufferedInputStream(socket.getInputStream(), MAX_LINE)));
      if (!line.type().equals("battery")) {
        return null;
      }
      Double percent = line.optionalNumber("percent");
      Double millivolts = line.optionalNumber("mv");
      Long current = Readings.whole(line.optionalText("current"));
      if (percent == null && millivolts == null && current == null) {
        return null;
      }
      return new BatterySample(
          micros,
          "battery-manager",
          percent == null || percent < 0 || percent > 100 ? null : percent,
          millivolts == null ? null : Readings.millivolts(Math.round(millivolts)),
          current,
          Readings.charge(Readings.whole(line.optionalText("charge"))),
          line.optionalNumber("celsius"),
          line.optionalText("power"));
    } catch (IOException | IllegalArgumentException e) {
      return null;
    }
  }

  /** A line that breaks off could end in half a number, so only a whole one counts. */
  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0 || line.length() == MAX_LINE) {
        throw new IOException("the companion's line has no end");
      }
      line.append((char) next);
    }
    return line.toString();
  }
}
