few=$(seconds "$eacc" run pair.yaml --duration 1s --seeds 3 --out few)
many=$(seconds "$eacc" run pair.yaml --duration 1s --seeds 23 --out many)
say 'real: a trial of 1 s takes %.2f times its duration, everything included' "($many - $few) / 20"
