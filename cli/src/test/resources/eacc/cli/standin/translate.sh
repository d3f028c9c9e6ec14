# translate.sh JAR CACHE: prints the path of a jar made from JAR's classes.dex, and from nothing else.
set -e
PATH=$HOST_PATH
dex=$(mktemp "$2/XXXXXX.dex")
trap 'rm -f "$dex"' EXIT
/usr/bin/python3 -ISc 'import sys, zipfile
sys.stdout.buffer.write(zipfile.ZipFile(sys.argv[1]).read("classes.dex"))' "$1" >"$dex"
hash=$(sha256sum <"$dex")
name=$2/${hash%% *}
exec 9>"$name.lock"
flock 9
if [ ! -f "$name.jar" ]; then
  PYTHON=/usr/bin/python3 enjarify --fast -f -o "$name.part" "$dex" >"$name.txt" 2>&1
  grep -q ' 0 classes had errors' "$name.txt"
  mv "$name.part" "$name.jar"
fi
echo "$name.jar"
