for group in one-device three-devices; do
  simulated=$(figure latency_mean_ms $group.yaml --simulate)
  emulated=$(figure latency_mean_ms $group.yaml)
  say "emulated: $group: mean latency %.1f ms, %.3f of the simulator's" "$emulated" "$emulated / $simulated"
done
