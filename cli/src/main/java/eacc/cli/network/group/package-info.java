/** Forming a Wi-Fi Direct group, on phones and Linux devices alike. */
@NullMarked
package eacc.cli.network.group;

import org.jspecify.annotations.NullMarked;
