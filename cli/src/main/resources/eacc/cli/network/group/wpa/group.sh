# shellcheck shell=sh
# Puts this machine into a Wi-Fi Direct group, says "ready", and undoes it all when its input ends
# or has been silent for two minutes. On a failure it says "failed: " and the reason.
role=$1 radio=$2 name=$3 passphrase=$4 address=$5 seconds=$6 leases=$7
subnet=${address%.*}
PATH=$PATH:/usr/sbin:/sbin
network='' group='' scratch=''

fail() { echo "failed: $*"; exit 1; }
root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi </dev/null; }
wpa() { root wpa_cli -i "$@" 2>/dev/null; }
answers() { [ "$(wpa "$1" ping)" = PONG ]; }
stored() { wpa "$control" list_networks | awk '/P2P-PERSISTENT]$/ { print $1 }'; }
interfaces() { ip -o link show | sed 's/^[0-9]*: \([^:@]*\).*/\1/'; }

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
  [ -n "$network" ] || return
  wpa "$control" remove_network "$network"
  # wpa_supplicant keeps its own copy of a group that has formed, on disk if it may.
  for copy in $(stored | grep -vxF "${stored_before:-none}"); do
    wpa "$control" remove_network "$copy"
    wpa "$control" save_config
  done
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
control=p2p-dev-$radio
answers "$control" || control=$radio
answers "$control" || fail "wpa_supplicant does not answer for $radio; start it with" \
  "\"wpa_supplicant -B -i $radio -C /run/wpa_supplicant\", or name the interface with \"radio:\""

# Traffic would otherwise take that interface, and its rate would pass for the group's.
taken=$(ip -o -4 address show to "$subnet.0/24" | awk '{ print $2; exit }')
[ -z "$taken" ] || fail "$taken is already in the group's network, $subnet.0/24;" \
  "remove that address or stale group, and give each member a machine of its own"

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

before=$(interfaces)
# A signal between the request and the note of its interface would leave the group behind.
trap '' HUP INT PIPE TERM
[ "$(wpa "$control" p2p_group_add "persistent=$network")" = OK ] ||
  fail "$radio would not start a group; check that \"iw list\" shows P2P-GO and P2P-client," \
    "and that rfkill does not block it"
group=$(interfaces | grep -vxF "$before" | grep -e "^p2p-$radio-" -e '^p2p-[0-9]*$' | head -n 1)
group=${group:-$radio}
trap 'exit 1' HUP INT PIPE TERM

formed() {
  [ "$(wpa "$group" status | grep -c -e '^wpa_state=COMPLETED$' -e '^ssid=DIRECT-')" = 2 ]
}
limit=$(($(date +%s) + seconds))
until formed; do
  [ "$(date +%s)" -lt $limit ] ||
    fail "$radio was not in the group after $seconds s; check the range and the allowed channels"
  # Writing is how a host that has died meanwhile gets noticed.
  echo waiting
  sleep 0.5
done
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
