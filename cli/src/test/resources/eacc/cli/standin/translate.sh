# translate.sh JAR CACHE: prints the path of a jar made from JAR's classes.dex, and from nothing else.
set -e
PATH=$HOST_PATH
hash=$(sha256sum <"$1")
name=$2/${hash%% *}
exec 9>"$name.lock"
flock 9
if [ ! -f "$name.jar" ]; then
  cp "$1" "$name.apk"
  PYTHON=/usr/bin/python3 enjarify --fast -f -o "$name.part" "$name.apk" >"$name.txt" 2>&1
  grep -q ' 0 classes had errors' "$name.txt"
  mv "$name.part" "$name.jar"
fi
echo "$name.jar"
