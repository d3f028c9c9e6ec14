package eacc.companion;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Exempts code from the build's check against Android 5.0, because it never runs there. */
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface BeyondApi21 {}
