# Runs the dex in $CLASSPATH on this machine's JVM. Like ART, it aborts without a word if it cannot.
if [ "$ANDROID_API" -le 22 ]; then
  echo 'WARNING: linker: libvendor.so has text relocations. This is wasting memory.'
fi
if [ -f "$PHONE/needs-own-cache" ] && [ ! -d "$ANDROID_DATA/dalvik-cache" ]; then
  exit 134
fi
jar=$(sh "$PHONE/system/bin/translate" "$CLASSPATH" "$DEX_CACHE" 2>/dev/null) || exit 134
shift
exec "$HOST_JAVA" -Xrs -Xmx96m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData \
  -Deacc.supplies="$PHONE/sys/class/power_supply" -cp "$jar" "$@"
