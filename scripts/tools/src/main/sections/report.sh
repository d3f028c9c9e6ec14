echo 'policy: [eacc, cooperation, no-cooperation, eacc-adaptive, work-stealing]
helpers: [0, 1]' >>pair.yaml
quietly "$eacc" run pair.yaml --simulate --seeds 50 --out few
quietly "$eacc" run pair.yaml --simulate --seeds 500 --out many
export JAVA_TOOL_OPTIONS=-Xmx256m
few=$(seconds "$eacc" report few)
many=$(seconds "$eacc" report many)
say 'real: in a 256 MB heap, the report of 5,000 trials takes %.1f times as long as that of 500 (%.1f s)' \
  "$many / $few" "$many"
