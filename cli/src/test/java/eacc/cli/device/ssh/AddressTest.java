package eacc.cli.device.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eacc.analysis.model.BadInputException;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AddressTest {
  @Example
  void readsEachForm() {
    assertThat(Address.parse("bench")).isEqualTo(new Address(null, "bench", null));
    assertThat(Address.parse("pi@[::1]:2222")).isEqualTo(new Address("pi", "::1", 2222));
    assertThat(Address.parse("a@lab@pi-4.test")).isEqualTo(new Address("a@lab", "pi-4.test", null));
  }

  @Example
  void refusesWhatIsNoAddress() {
    for (String text : List.of("", "-v", "pi@", "a b", "pi:0", "pi:65536", "pi;ls")) {
      assertThatThrownBy(() -> Address.parse(text)).isInstanceOf(BadInputException.class);
    }
  }

  @Property(seed = "1", tries = 200)
  void anyDeviceGetsAPlainFolderOfItsOwn(@ForAll String name) {
    assertThat(LinuxMachine.folderName(name))
        .matches("\\w[\\w.-]{0,50}")
        .isNotEqualTo(LinuxMachine.folderName(name + "x"));
  }
}
