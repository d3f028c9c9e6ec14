# shellcheck shell=sh
# Puts this machine into a Wi-Fi Direct group, says "ready", and undoes it all when its input ends
# or has been silent for two minutes. On a failure it says "failed: " and the reason.
role=$1 radio=$2 name=$3 passphrase=$4 address=$5 seconds=$6 leases=$7 frequency=${8:-0}
subnet=${address%.*}
PATH=$PATH:/usr/sbin:/sbin
network='' group='' scratch='' writers='' enabled=''

fail() { echo "failed: $*"; exit 1; }
root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi </dev/null; }
wpa() { root wpa_cli -i "$@" 2>/dev/null; }
answers() { [ "$(wpa "$1" ping)" = PONG ]; }
stored() { wpa "$control" list_networks | awk '/P2P-PERSISTENT]$/ { print $1 }'; }
interfaces() { ip -o link show | sed 's/^[0-9]*: \([^:@]*\).*/\1/'; }
holder() {
  if nmcli -t -f DEVICE,STATE device 2>/dev/null | grep "^$radio:" | grep -qv ':unmanaged$'; then
    echo "NetworkManager holds $radio; release it with \"nmcli device set $radio managed no\""
  elif iwctl device list 2>/dev/null </dev/null | grep -qwF "$radio"; then
    echo "iwd holds $radio; release it with \"systemctl stop iwd\""
  fi
}

undo() {
  trap '' HUP INT PIPE TERM
  if [ -n "$scratch" ]; then
    root kill "$(root cat "$scratch/pid")"
    rm -rf "$scratch"
  fi
  if [ -n "$group" ]; then
    root ip address del "$address/24" dev "$group"
    wpa "$control" p2p_group_remove "$group"
  fi
  if [ -n "$network" ]; then
    # wpa_supplicant keeps its own copy of a group that has formed.
    for id in $network $(stored | grep -vxF -e "${stored_before:-none}" -e "$network"); do
      wpa "$control" remove_network "$id"
    done
  fi
  # A group on the radio's own interface disables its other networks.
  if [ "$group" = "$radio" ] && [ -n "$enabled" ]; then
    for id in $enabled; do wpa "$radio" enable_network "$id"; done
    wpa "$radio" reconnect
  fi
  for writer in $writers; do wpa "$writer" set update_config 1; done
} >/dev/null 2>&1
trap undo EXIT
trap 'exit 1' HUP INT PIPE TERM

for program in wpa_cli ip timeout; do
  command -v $program >/dev/null ||
    fail "$program is missing; install wpasupplicant, iproute2 and coreutils"
done
root true 2>/dev/null ||
  fail "forming a group needs root; log in as root, or allow sudo without a password"
[ "$leases" = no ] || command -v dnsmasq >/dev/null ||
  fail "phones need a DHCP server in the group; install dnsmasq-base, or make a phone the owner"

if [ -z "$radio" ]; then
  for path in /sys/class/net/*/phy80211; do
    candidate=${path%/*}
    candidate=${candidate##*/}
    case $candidate in p2p-* | \*) continue ;; esac
    [ -n "$radio" ] && answers "$radio" || radio=$candidate
  done
  [ -n "$radio" ] || fail "it has no wireless interface; use \"join: existing\" for a wired network"
fi
# wpa_supplicant cuts the name to the length of an interface's.
control=$(printf %.15s "p2p-dev-$radio")
answers "$control" || control=$radio
if ! answers "$control"; then
  start="wpa_supplicant -B -i $radio -C /run/wpa_supplicant"
  held=$(holder)
  [ -z "$held" ] || fail "$held, which cuts its Wi-Fi, and only then run \"$start\""
  fail "wpa_supplicant does not answer for $radio; start it with \"$start\"," \
    "or name the interface with \"radio:\""
fi

# Traffic would otherwise take that interface, and its rate would pass for the group's.
taken=$(ip -o -4 address show to "$subnet.0/24" | awk '{ print $2; exit }')
[ -z "$taken" ] || fail "$taken is already in the group's network, $subnet.0/24;" \
  "remove that address or stale group, and give each member a machine of its own"

# Allowed to, wpa_supplicant would store the group by rewriting the user's file from its memory.
for interface in "$control" "$radio"; do
  case $(wpa "$interface" get update_config) in
    0) continue ;;
    1) writers="$writers $interface" ;;
  esac
  [ "$(wpa "$interface" set update_config 0)" = OK ] ||
    fail "wpa_supplicant would rewrite its configuration file; remove update_config from that"
done

enabled=$(wpa "$radio" list_networks | awk '/^[0-9]/ && !/\[DISABLED]/ { print $1 }')
stored_before=$(stored)
added=$(wpa "$control" add_network)
case $added in '' | *[!0-9]*) fail "wpa_supplicant would not add a network for $radio" ;; esac
network=$added
[ "$role" = owner ] && mode=3 || mode=0
# "disabled 2" marks a stored group, which needs no button or PIN.
for setting in "ssid $name" "psk \"$passphrase\"" "key_mgmt WPA-PSK" "proto RSN" \
  "pairwise CCMP" "mode $mode" "disabled 2"; do
  [ "$(wpa "$control" set_network "$network" "${setting%% *}" "${setting#* }")" = OK ] ||
    fail "wpa_supplicant refused the group's ${setting%% *}"
done

case $role-$frequency in
  owner-0 | client-*) on='' advice='' ;;
  *) on=freq=$frequency advice=", that \"iw reg get\" allows that band or channel" ;;
esac
before=$(interfaces)
ask() {
  # A signal between the request and the note of its interface would leave the group behind.
  trap '' HUP INT PIPE TERM
  [ "$(wpa "$control" p2p_group_add "persistent=$network" ${on:+"$on"})" = OK ] ||
    fail "$radio would not start a group; check that \"iw list\" shows P2P-GO and" \
      "P2P-client$advice, and that rfkill does not block it"
  group=$(interfaces | grep -vxF "$before" | grep '^p2p-' | head -n 1)
  group=${group:-$radio}
  trap 'exit 1' HUP INT PIPE TERM
  asked=$(date +%s)
}
formed() {
  [ "$(wpa "$group" status | grep -c -e '^wpa_state=COMPLETED$' -e '^ssid=DIRECT-')" = 2 ]
}

ask
limit=$((asked + seconds))
until formed; do
  now=$(date +%s)
  if [ "$now" -ge $limit ]; then
    held=$(holder)
    fail "$radio was not in the group after $seconds s;" \
      "${held:-check the range, and if it has only 2.4 GHz, set \"band: 2.4 GHz\"}"
  fi
  # A client that has not found the owner within 10 s gives up, and deletes its interface.
  if [ "$role" = client ] && { ! answers "$group" || [ $((now - asked)) -gt 12 ]; }; then
    wpa "$control" p2p_group_remove "$group" >/dev/null
    ask
  fi
  # Writing is how a host that has died meanwhile gets noticed.
  echo waiting
  sleep 0.5
done
if [ -n "$on" ]; then
  # 2 and 5 stand for the bands, whose frequencies start with those digits.
  got=$(wpa "$group" status | sed -n 's/^freq=//p')
  case $got in "$frequency"*) ;; *) fail "the group formed on $got MHz, not where it was asked to" ;; esac
fi
said=$(root ip address add "$address/24" dev "$group" 2>&1) ||
  fail "$group would not take $address: $said"

if [ "$leases" = yes ]; then
  scratch=$(mktemp -d)
  said=$(root dnsmasq --conf-file=/dev/null --port=0 --leasefile-ro --pid-file="$scratch/pid" \
    --interface="$group" --except-interface=lo --bind-interfaces --dhcp-option=3 --dhcp-option=6 \
    --dhcp-range="$subnet.2,$subnet.127,24h" 2>&1) || fail "dnsmasq did not start:" "$said"
fi

echo ready
while [ -n "$(timeout 120 head -n 1)" ]; do :; done
