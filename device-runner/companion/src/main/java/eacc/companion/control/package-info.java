/**
 * The companion's conversation with the host, in plain Java.
 *
 * <p>The host runs {@code am instrument -w -r -e token TOKEN eacc.companion/.Main}, which reports a
 * port on the phone's 127.0.0.1. That port admits the first caller with the token, and then closes.
 * Lines have the format of the runner's conversation, and each gets {@code ok} or {@code error
 * text=}.
 *
 * <ul>
 *   <li>{@code hello token=}: Takes the locks. {@code build} is the APK's SHA-256; the host grants
 *       the {@code denied} permissions. The reply has {@code build= api= gauge= denied=}.
 *   <li>{@code create name= passphrase= frequency=}: Creates a group, within 60 s. {@code
 *       frequency} is MHz, 2 or 5 for a band, or 0. The reply has {@code name= passphrase=
 *       address=}.
 *   <li>{@code join name= passphrase=}: Joins one, within 60 s. The reply has {@code address=}.
 *   <li>{@code ping}: Sent every 20 s.
 *   <li>{@code end}: Undoes everything.
 * </ul>
 *
 * <p>Each connection to the {@code gauge} port gets one line, {@code battery percent= mv= current=
 * charge= celsius= power=}, with raw values and without the fields that the phone lacks.
 */
@NullMarked
package eacc.companion.control;

import org.jspecify.annotations.NullMarked;
