/** Forming a Wi-Fi Direct group, on phones and Linux devices alike. */
@NullMarked
package eacc.cli.group;

import org.jspecify.annotations.NullMarked;
