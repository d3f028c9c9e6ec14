head -c 1000000000 /dev/urandom >large.bin
took=$(EACC_DEVICE_HEAP=32m seconds "$eacc" run memory.yaml)
say 'emulated: 1 GB arrived with the right hash, twice, on runners with 32 MB heaps (%.0f s)' "$took"
