package eacc.cli.device.session;

import eacc.analysis.model.BadInputException;
import eacc.cli.device.Transport;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Notices two devices of a testbed that are one, such as a phone on both USB and Wi-Fi. */
public final class DuplicateDevices {
  private final Map<String, String> names = new ConcurrentHashMap<>();

  /** Fails if an earlier call, from any thread, was about the same device. */
  public void refuse(String name, Transport transport) throws IOException {
    String other = names.putIfAbsent(transport.identity(), name);
    if (other != null) {
      throw new BadInputException(
          Stream.of(other, name).sorted().collect(Collectors.joining(" and "))
              + " are the same device, reached in two ways; remove one of them from the testbed."
              + " A device that both receives and helps has \"role: [receiver, helper]\".");
    }
  }
}
