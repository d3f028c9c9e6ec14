package eacc.cli.device.session;

import eacc.runner.control.Message;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a runner answered. A missing or garbled field is the device's failure, not the host's. */
public final class Reply {
  private final String device;
  private final Message message;

  Reply(String device, Message message) {
    this.device = device;
    this.message = message;
  }

  public @Nullable String optionalText(String key) {
    return message.optionalText(key);
  }

  public String text(String key) throws IOException {
    String text = optionalText(key);
    if (text == null) {
      throw new IOException(device + ": the runner's answer lacks \"" + key + "\"");
    }
    return text;
  }

  public long whole(String key) throws IOException {
    try {
      return Long.parseLong(text(key));
    } catch (NumberFormatException e) {
      throw new IOException(device + ": the runner's \"" + key + "\" is not a number", e);
    }
  }

  public int port() throws IOException {
    long port = whole("port");
    if (port < 1 || port > 65_535) {
      throw new IOException(device + ": the runner's port " + port + " is out of range");
    }
    return (int) port;
  }
}
