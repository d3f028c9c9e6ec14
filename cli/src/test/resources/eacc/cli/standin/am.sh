# shellcheck shell=sh
# Android's am, for starting the companion alone.
state=$PHONE/data/companion
if [ "$1 $2 $3 $4 $5 $7" != "instrument -w -r -e token eacc.companion/.Main" ] || [ ! -e "$state/base.apk" ]; then
  echo "INSTRUMENTATION_STATUS: Error=Unable to find instrumentation info for: ComponentInfo{$7}"
  echo "INSTRUMENTATION_STATUS_CODE: -1"
  exit 1
fi
if [ -e "$state/CRASHES" ]; then
  echo "INSTRUMENTATION_RESULT: shortMsg=Process crashed."
  exit 0
fi
"$HOST_JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$(cat "$state/classpath")" \
  eacc.cli.standin.StandInHandset "$PHONE" "$ANDROID_API" "$6"
echo "INSTRUMENTATION_CODE: -1"
