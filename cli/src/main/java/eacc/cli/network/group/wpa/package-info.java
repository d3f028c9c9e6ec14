/** Wi-Fi Direct on Linux devices, through wpa_supplicant. */
@NullMarked
package eacc.cli.network.group.wpa;

import org.jspecify.annotations.NullMarked;
