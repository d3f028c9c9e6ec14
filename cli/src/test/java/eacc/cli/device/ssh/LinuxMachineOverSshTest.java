package eacc.cli.device.ssh;

import org.junit.jupiter.api.Tag;

/** The same transport through the installed ssh. */
@Tag("slow")
class LinuxMachineOverSshTest extends LinuxMachineTest {
  @Override
  String setting() {
    return LoginLab.NEEDS_SSH;
  }
}
