/** The Wi-Fi lab: virtual devices in network namespaces, joined by ns-3's 802.11. */
@NullMarked
package eacc.tools.lab;

import org.jspecify.annotations.NullMarked;
