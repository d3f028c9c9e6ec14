# "workload: command" beside GNU parallel, with three slots. Only eacc moves any data.
command -v parallel >/dev/null || { echo 'this section needs GNU parallel' >&2; exit 1; }
. "$sections/sshd.sh"
login="ssh -F none -p $port -i $PWD/key -o IdentitiesOnly=yes -o UserKnownHostsFile=$PWD/known-hosts"

compare() { # tasks, the seconds of each
  whole=$(seconds "$eacc" run slots.yaml --set tasks.first.count="$1" --set options.command="sleep $2" --out "$1")
  ours=$(cell "$1/report/summary.csv" tasks_per_s)
  say "real: $1 tasks of $2 s: eacc does %.1f a second, %.3f of the ideal; %.1f over the whole command" \
    "$ours" "$ours * $2 / 3" "$1 / $whole"
  for flag in '' --controlmaster; do
    theirs=$(seq "$1" | HOME=$PWD seconds parallel $flag -n0 --ssh "$login" -S 3/127.0.0.1 sleep "$2")
    say "real:   parallel${flag:+ $flag} does %.1f, and eacc %.2f times that" "$1 / $theirs" "$ours * $theirs / $1"
  done
}
compare 90 0.05
compare 30 0.5
latency=$(figure latency_mean_ms round-trip.yaml)
say 'real: with keep-running, 10 kB go to another runner and through cat in %.2f ms' "$latency"
