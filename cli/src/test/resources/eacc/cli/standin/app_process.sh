# Runs the dex in $CLASSPATH on this machine's JVM. Like ART, it aborts without a word if it cannot.
if [ "$ANDROID_API" -le 22 ]; then
  echo 'WARNING: linker: libvendor.so has text relocations. This is wasting memory.'
fi
if [ -d "$ANDROID_DATA/dalvik-cache" ]; then
  [ ! -f "$PHONE/aborts-with-own-cache" ] || exit 134
  # With no boot image to start from, it compiles all of Android first.
  [ -f "$ANDROID_ROOT/framework/arm/boot.art" ] || sleep 600
  : >"$ANDROID_DATA/dalvik-cache/compiled"
fi
jar=$(sh "$PHONE/system/bin/translate" "$CLASSPATH" "$DEX_CACHE" 2>/dev/null) || exit 134
shift
mode=-Xmixed
if [ "$ANDROID_API" -le 23 ] && [ ! -d "$ANDROID_DATA/dalvik-cache" ]; then mode=-Xint; fi
# The boot class path wins, and java.class.path is the pushed jar, as on Android. A test may put
# classes in the overlay that the runtime rejects.
exec "$HOST_JAVA" -Xrs "$mode" -Xmx96m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData \
  -Deacc.supplies="$PHONE/sys/class/power_supply" -Xbootclasspath/a:"$PHONE/overlay:$jar:$FRAMEWORK" -cp "$CLASSPATH" "$@"
