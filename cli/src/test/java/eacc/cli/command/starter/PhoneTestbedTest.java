package eacc.cli.command.starter;

import static org.assertj.core.api.Assertions.assertThat;

import eacc.analysis.model.Network.Join;
import eacc.analysis.model.Testbed;
import eacc.cli.config.TestbedFile;
import eacc.cli.device.adb.Attached;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PhoneTestbedTest {
  @TempDir private Path folder;

  private static Attached phone(String serial, boolean emulator) {
    return new Attached(serial, "device", "odd\nmodel: x", null, serial, emulator, null, null);
  }

  private Testbed written(Attached... phones) throws IOException {
    StarterFiles.of(List.of(phones)).writeTo(folder);
    return TestbedFile.read(folder.resolve("experiment.yaml"));
  }

  @Test
  void aLonePhoneReceivesFromThisComputer() throws IOException {
    String serial = "adb-1 (2)._adb-tls-connect._tcp #x";
    Testbed testbed = written(phone(serial, false));
    assertThat(testbed.source().access().virtual()).isTrue();
    assertThat(testbed.device("r1").access().adb()).isEqualTo(serial);
  }

  @Test
  void emulatorsAreJoinedThroughTheHost() throws IOException {
    Testbed testbed = written(phone("emulator-5554", true), phone("emulator-5556", true));
    assertThat(testbed.network().join()).isEqualTo(Join.RELAY);
  }
}
