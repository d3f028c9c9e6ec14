package eacc.runner;

import eacc.runner.host.HostConversation;
import java.io.File;

/** Runs until its input closes. The one argument is the folder that it may use. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length != 1) {
      System.err.println("This is the eacc runner, which the eacc command starts for you.");
      System.exit(2);
    }
    // Android's runtime does not end when main returns.
    System.exit(new HostConversation(new File(arguments[0]), System.in, System.out).run());
  }
}
