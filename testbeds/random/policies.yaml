description: Every policy against no cooperation and the optimum, on random groups.
testbed: testbeds/groups.yaml
policy: [eacc-adaptive, eacc-ideal, work-stealing, eacc-delay, eacc, cooperation, no-cooperation]
workload: constant
duration: 10s
# The policies were designed on other seeds. For rare failures, add --seeds 60001..65000.
seeds: 60001..60200
