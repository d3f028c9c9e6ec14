package eacc.cli.device.local;

import eacc.cli.device.DeviceProcess;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;

/** A virtual device's runner. */
record LocalProcess(Process process) implements DeviceProcess {
  @Override
  public InputStream output() {
    return process.getInputStream();
  }

  @Override
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** Kills it: it has changed nothing that it must undo, and a frozen one reads no input. */
  @Override
  public void close() {
    // The handle first, since Process would close the pipe, and so wait for a blocked write.
    process.toHandle().destroyForcibly();
    try {
      process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
