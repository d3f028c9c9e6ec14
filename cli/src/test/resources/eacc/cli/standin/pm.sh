# shellcheck shell=sh
# Android's pm, for the companion alone. Before Android 7 it ends with 0 whatever happens.
state=$PHONE/data/companion
fail() {
  echo "$1"
  [ "$ANDROID_API" -lt 24 ]
  exit
}
case $1 in
  install)
    shift
    grant=
    while [ $# -gt 1 ]; do
      [ "$1" != -g ] || grant=yes
      shift
    done
    [ -z "$grant" ] || [ "$ANDROID_API" -ge 23 ] || fail "Error: Unknown option: -g"
    [ -z "$grant" ] || [ ! -e "$state/NO_GRANTS" ] ||
      fail "java.lang.SecurityException: You need the android.permission.INSTALL_GRANT_RUNTIME_PERMISSIONS permission"
    grep -q "$(printf 'PK\005\006')" "$1" || fail "Failure [INSTALL_FAILED_INVALID_APK]"
    [ ! -e "$state/NO_CONSENT" ] || fail "Failure [INSTALL_FAILED_USER_RESTRICTED: Install canceled by user]"
    [ ! -e "$state/OTHER_KEY" ] || fail "Failure [INSTALL_FAILED_UPDATE_INCOMPATIBLE]"
    cat "$1" >"$state/base.apk"
    echo install >>"$state/events"
    printf '\tpkg: %s\nSuccess\n' "$1"
    ;;
  uninstall)
    [ -e "$state/base.apk" ] || fail "Failure [DELETE_FAILED_INTERNAL_ERROR]"
    rm -f "$state/base.apk" "$state/OTHER_KEY"
    echo uninstall >>"$state/events"
    echo Success
    ;;
  grant)
    [ ! -e "$state/NO_GRANTS" ] || fail "java.lang.SecurityException: grantRuntimePermission"
    rm -f "$state/PERMISSION_REVOKED"
    echo "grant $3" >>"$state/events"
    ;;
  path)
    [ -e "$state/base.apk" ] || fail ""
    echo "package:/data/app/$2-1/base.apk"
    ;;
esac
