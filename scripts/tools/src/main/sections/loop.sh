# Times each command of this checkout against that of the build which $other starts, by turns.

# Writes the experiments, and waits until the launcher has archived its classes, if it does.
prepare() ( # folder, launcher
  mkdir "$1"
  cd "$1"
  short=$'duration: 4s\nwarmup: 1s\nseeds: 3'
  long=$'duration: 120s\nseeds: 40\nvary: {devices.h1.compute: [1 Mbps, 2 Mbps, 4 Mbps, 8 Mbps]}'
  policies='policy: [eacc, cooperation, no-cooperation]'
  pair=$(cat ../pair.yaml)
  printf '%s\n' "$pair" "$short" "$policies" >short.yaml
  printf '%s\n' "$pair" "$long" "$policies" >long.yaml
  printf '%s\n' "$pair" "$short" 'policy: [mine, eacc, no-cooperation]' 'plugins: [Mine.java]' >edited.yaml
  EACC_CACHE=$PWD/cache quietly "$2" init --policy mine
  while [ -d cache/classes ] && ! compgen -G 'cache/classes/*.jsa' >/dev/null; do
    [ $((waited += 1)) -le 180 ] || { echo "$2 made no archive of classes" >&2; exit 1; }
    sleep 1
  done
)

# Notes the seconds until a command's first line of output, which is a run's table, and until its end.
measure() ( # folder, launcher, round, command
  cd "$1"
  [[ $4 != *edited.yaml* ]] || echo "final class Edit$3 {}" >>Mine.java
  export EACC_CACHE=$PWD/cache
  # shellcheck disable=SC2086 # Each word is an argument.
  { time "$2" ${4//@/$3} 2>errors | { { time read -r _; } 2>>first; cat >/dev/null; }; } 2>>end ||
    { cat errors >&2; exit 1; }
)

median() { sort -n "$1" | awk '{ value[NR] = $1 } END { print value[(NR + 1) / 2] }'; }

# compare NAME ROUNDS COMMAND: in the command, @ is the round's number.
compare() {
  rm -f {theirs,ours}/{first,end}
  for ((round = 0; round < $2; round++)); do
    measure theirs "$other" $round "$3"
    measure ours "$eacc" $round "$3"
  done
  local figures=()
  for moment in first end; do
    before=$(median theirs/$moment)
    now=$(median ours/$moment)
    figures+=("$before" "$now" "$now / $before")
  done
  say "$(printf %-15s "$1") first output %6.2f %6.2f %5.2f    end %6.2f %6.2f %5.2f" "${figures[@]}"
}

waited=0
prepare theirs "$other"
prepare ours "$eacc"
echo '  real: median seconds of the other build, of this one, and their ratio'
compare '9 short trials' 7 'run short.yaml --simulate --out short@'
compare 'after an edit' 7 'run edited.yaml --simulate --out edited --fresh'
compare 'long sweep' 3 'run long.yaml --simulate --out long@'
compare 'large report' 3 'report long0 --out large@'
compare 'small report' 3 'report short0'
compare compare 3 'compare short0 short1 --out compared@'
compare plan 3 'plan short.yaml'
compare 'large plan' 3 'plan long.yaml'
compare doctor 3 'doctor virtual.yaml'
compare init 3 'init --virtual new@'
compare --help 3 --help
