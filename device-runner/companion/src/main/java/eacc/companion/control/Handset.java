package eacc.companion.control;

import eacc.runner.control.Message;
import java.io.IOException;
import java.util.List;

/**
 * What the host can ask of a phone. The message of an {@link IOException} is shown to the user.
 * Only {@link #battery} is called from several threads at once.
 */
public interface Handset {
  /** A group that this phone owns. */
  record Group(String name, String passphrase, String ownerAddress) {}

  int api();

  /** The SHA-256 of the installed APK. */
  String build() throws IOException;

  /** The permissions that Wi-Fi Direct needs here and that have not been granted. */
  List<String> deniedPermissions();

  /**
   * Keeps the processor and the radio awake until {@link #undo}, and clears away what a companion
   * that was killed has left.
   */
  void hold() throws InterruptedException;

  /**
   * Leaves any group and creates one. An old phone chooses a name and passphrase of its own.
   *
   * @param frequency in MHz; 2 or 5 for any channel of that band; 0 to leave it to the phone
   */
  Group create(String name, String passphrase, int frequency)
      throws IOException, InterruptedException;

  /** Leaves any group, joins this one, and returns the phone's address in it. */
  String join(String name, String passphrase) throws IOException, InterruptedException;

  Message battery();

  /** Takes back every change, as far as it can. */
  void undo() throws InterruptedException;
}
