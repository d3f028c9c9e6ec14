package eacc.cli.device.ssh;

/** The same transport through the installed ssh. */
class LinuxMachineOverSshTest extends LinuxMachineTest {
  @Override
  String setting() {
    return LoginLab.NEEDS_SSH;
  }
}
