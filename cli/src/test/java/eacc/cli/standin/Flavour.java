package eacc.cli.standin;

import java.util.List;
import java.util.stream.Stream;

/** Which Android a stand-in phone behaves as. */
public enum Flavour {
  /** Packets of 4 KiB, no {@code shell,v2}, CRLF from {@code shell:}, few tools and no hang-up. */
  LOLLIPOP(22, "5.1.1", "Nexus 5", 0x01000000, 4096, ""),

  /** As on a recent Samsung, the shell may not read the battery from sysfs. */
  CURRENT(35, "15", "Pixel 8", 0x01000001, 1 << 20, "features=shell_v2,cmd");

  final int api;
  final String release;
  final String model;
  final int protocol;
  final int maxPayload;
  final String features;

  Flavour(int api, String release, String model, int protocol, int maxPayload, String features) {
    this.api = api;
    this.release = release;
    this.model = model;
    this.protocol = protocol;
    this.maxPayload = maxPayload;
    this.features = features;
  }

  public int api() {
    return api;
  }

  /** The programs that it borrows from this machine. */
  List<String> tools() {
    Stream<String> always =
        Stream.of("sh cat chmod grep id ls mkdir mv nohup rm sleep".split(" ", -1));
    Stream<String> later = Stream.of("sha256sum stat timeout head tail sed wc tr".split(" ", -1));
    return (this == LOLLIPOP ? always : Stream.concat(always, later)).toList();
  }
}
