package eacc.cli.device;

import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;

/** A program that runs on a device until its input closes. */
public interface DeviceProcess extends Closeable {
  /** Its stdout and stderr, merged. Closing the process ends a blocked read. */
  InputStream output();

  OutputStream input();

  /** Closes its input and drops the connection, without waiting for long. */
  @Override
  void close();
}
