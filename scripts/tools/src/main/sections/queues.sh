# Simulated tasks against what theory says of them.

queue() { # size, the mean square of a task's milliseconds, load, seeds
  every=$(awk "BEGIN { printf \"%.3f\", 1 / $3 }")
  latency=$(figure latency_mean_ms queue.yaml --simulate --seeds "$4" \
    --set tasks.cam.size="$1" --set tasks.cam.every="{exponential: $every ms}")
  say "simulated: size $1, load $3: %.3f ms, %.3f of Pollaczek-Khinchine" \
    "$latency" "$latency / (1 + $3 * $2 / 2 / (1 - $3))"
}
# The mean of a busy queue settles slowly: one trial's varies by 2 %.
for load_and_seeds in '0.3 1' '0.6 1' '0.9 8'; do
  queue '1 kB' 1 $load_and_seeds
  queue '{exponential: 1 kB}' 2 $load_and_seeds
done

for second in 0 1 3; do
  sed "s/WHEN/${second}s/" straggler.yaml >slowed.yaml
  took=$(figure completion_s slowed.yaml --simulate)
  say "simulated: a helper slows 100 times at $second s: the batch takes %.3f of the ideal" \
    "$took / ((40 - 3.96 * $second) / 6.04)"
done
