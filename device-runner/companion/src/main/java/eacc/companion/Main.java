package eacc.companion;

import android.app.Activity;
import android.app.Instrumentation;
import android.os.Bundle;
import eacc.companion.control.Server;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What {@code am instrument -w -r -e token TOKEN eacc.companion/.Main} starts. Android treats an
 * instrumented process as a foreground service, with no screen or notification.
 */
public class Main extends Instrumentation {
  private static final long GROUP_MILLIS = 60_000;

  private @Nullable String token;

  @Override
  public void onCreate(@Nullable Bundle arguments) {
    token = arguments == null ? null : arguments.getString("token");
    start();
  }

  @Override
  public void onStart() {
    Bundle result = new Bundle();
    try {
      serve();
      finish(Activity.RESULT_OK, result);
    } catch (IOException | InterruptedException | RuntimeException e) {
      result.putString("error", e.toString());
      finish(Activity.RESULT_CANCELED, result);
    }
  }

  private void serve() throws IOException, InterruptedException {
    if (token == null || token.isEmpty()) {
      throw new IOException("start it with -e token TOKEN");
    }
    AndroidHandset handset = new AndroidHandset(getTargetContext(), GROUP_MILLIS);
    Server server = new Server(handset, token, Server.SILENCE_MILLIS);
    Bundle status = new Bundle();
    status.putString("port", Integer.toString(server.port()));
    sendStatus(0, status);
    server.run();
  }
}
