/** The Wi-Fi lab: virtual devices in network namespaces, joined by ns-3's 802.11. */
@NullMarked
package eacc.cli.network.lab;

import org.jspecify.annotations.NullMarked;
