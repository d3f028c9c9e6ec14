/** Makes the APK during the build. None of this reaches the jar or a phone. */
@NullMarked
package eacc.companion.apk;

import org.jspecify.annotations.NullMarked;
