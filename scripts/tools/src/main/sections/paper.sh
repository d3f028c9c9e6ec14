took=$(seconds "$eacc" run --simulate --seeds 10 "$root"/testbeds/paper/*.yaml)
say "real: the paper's experiments, simulated and reported, take %.1f s" "$took"
