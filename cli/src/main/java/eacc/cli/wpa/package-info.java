/** Wi-Fi Direct on Linux devices, through wpa_supplicant. */
@NullMarked
package eacc.cli.wpa;

import org.jspecify.annotations.NullMarked;
