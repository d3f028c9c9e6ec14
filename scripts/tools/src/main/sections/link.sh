# The data plane against iperf3, on loopback and between two network namespaces of its own.
command -v iperf3 >/dev/null || { echo 'this section needs iperf3' >&2; exit 1; }

# compare NAME ADDRESS [OPTION...]: $near and $far are the words that start a command at each end.
compare() {
  local port=$((20000 + RANDOM % 10000))
  rm -f server.log
  $far iperf3 --server --one-off --forceflush --bind "$2" --port $port >server.log 2>&1 &
  until grep -qs listening server.log; do
    kill -0 $! 2>/dev/null || { cat server.log >&2; exit 1; }
    sleep 0.1
  done
  quietly $near iperf3 --client "$2" --port $port --omit 2 --time 3 --format k
  reference=$(sed -n 's/.* \([0-9.]*\) Kbits.*receiver.*/\1/p' log)
  ours=$(figure rate_mbps link.yaml "${@:3}")
  say "real: $1: %.0f Mbps, %.3f of iperf3's %.0f" "$ours" "1000 * $ours / $reference" "$reference / 1000"
}

near='' far=''
for round in 1 2 3; do
  compare "loopback, round $round" 127.0.0.1
done
if ! { command -v tc && [ -x /usr/sbin/sshd ] && unshare --net true; } >/dev/null 2>&1; then
  echo "  shaped links are skipped, since they need root, iproute2 and OpenSSH's server"
  exit
fi

# A namespace lasts as long as the process that holds it. Each runner starts through a "java" that enters one.
for end in near far; do
  unshare --net sh -c "ip link set lo up; : >$end.ready; exec sleep 600" &
  until [ -e $end.ready ]; do sleep 0.1; done
  declare "$end=nsenter --net --target $!"
  printf '#!/bin/sh\nexec %s java "$@"\n' "${!end}" >java-$end
  chmod +x java-$end
done
$near ip link add wire type veth peer name wire netns $!
$near sh -c 'ip address add 192.0.2.1/24 dev wire && ip link set wire up'
$far sh -c 'ip address add 192.0.2.2/24 dev wire && ip link set wire up'
. "$sections/sshd.sh"
for mbit in 20 200 1000; do
  $near tc qdisc replace dev wire root tbf rate ${mbit}mbit latency 50ms burst $((mbit < 32 ? 16000 : 500 * mbit))
  compare "veth at $mbit Mbit/s" 192.0.2.2 --testbed wire.yaml
done
