/** Android phones, reached through the user's adb server. */
@NullMarked
package eacc.cli.device.adb;

import org.jspecify.annotations.NullMarked;
