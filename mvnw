#!/bin/sh
# Runs Maven: the one on the PATH, or else a pinned release that is fetched once and checked.
# MVNW_REPOURL names a Maven repository to fetch it from in place of the Apache archive.
set -eu

version=3.9.11
sha512=bcfe4fe305c962ace56ac7b5fc7a08b87d5abd8b7e89027ab251069faebee516b0ded8961445d6d91ec1985dfe30f8153268843c89aa392733d1a3ec956c9978

# "test" serves the edit loop, so it leaves the compiler's checks to "verify". They treble its time.
case " $* " in
  *" package "* | *" verify "* | *" install "*) ;;
  *" test "*) set -- -Dquick "$@" ;;
esac

if command -v mvn >/dev/null; then
  exec mvn "$@"
fi

fail() {
  echo "mvnw: $1" >&2
  exit 3
}

name=apache-maven-$version
cache=${MAVEN_USER_HOME:-$HOME/.m2}/eacc
if [ ! -x "$cache/$name/bin/mvn" ]; then
  if [ -n "${MVNW_REPOURL:-}" ]; then
    url=${MVNW_REPOURL%/}/org/apache/maven/apache-maven/$version/$name-bin.tar.gz
  else
    url=https://archive.apache.org/dist/maven/maven-3/$version/binaries/$name-bin.tar.gz
  fi
  mkdir -p "$cache"
  work=$(mktemp -d "$cache/fetch.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  trap 'exit 130' INT TERM

  echo "Fetching Maven $version." >&2
  if command -v curl >/dev/null; then
    curl -fsSL --connect-timeout 30 --retry 2 -o "$work/maven.tar.gz" "$url"
  else
    wget -q -T 30 -t 3 -O "$work/maven.tar.gz" "$url"
  fi || fail "cannot fetch Maven with curl or wget; install Maven, or set MVNW_REPOURL to a mirror"

  found=$({ sha512sum 2>/dev/null || shasum -a 512; } <"$work/maven.tar.gz")
  [ "${found%% *}" = "$sha512" ] ||
    fail "the download is not Maven $version, as its checksum differs; try again, or install Maven"

  tar -xzf "$work/maven.tar.gz" -C "$work"
  [ -x "$cache/$name/bin/mvn" ] || mv "$work/$name" "$cache/"
  rm -rf "$work"
fi
exec "$cache/$name/bin/mvn" "$@"
