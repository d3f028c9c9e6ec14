package eacc.cli.adb;

import eacc.cli.transport.DeviceProcess;
import eacc.cli.transport.Transport;
import java.io.IOException;
import java.util.List;

/** A transport to an Android device, with what only Android has. */
public interface Phone extends Transport {
  /** The companion's package name. */
  String COMPANION = "eacc.companion";

  /** The API level: 22 is Android 5.1. */
  int api() throws IOException;

  /** Returns a system property, or empty text if it is not set. */
  String property(String name) throws IOException;

  /** Whether adb reaches the phone over its Wi-Fi, so that leaving that network loses it. */
  boolean wireless();

  /** Starts a command that runs for long. Each word reaches the program as it is. */
  DeviceProcess start(List<String> command) throws IOException;
}
