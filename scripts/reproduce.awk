# The tables of scripts/reproduce. Reads each report's summary.csv and devices.csv, after
# assignments to "run" and "experiment". No cell that it needs follows one with a comma in it.

{ sub(/\r$/, "") }

FNR == 1 {
  split("", column)
  for (i = 1; i <= NF; i++) column[$i] = i
  subject = ("receiver" in column) ? column["receiver"] : column["device"]
  next
}

# A condition is named by its policy, workload, helpers and varied values.
{
  condition = experiment
  for (i = 1; i < subject; i++) condition = condition ", " $i
  key = condition ", " $subject
}

"rate_mbps" in column {
  rate[run, key] = $column["rate_mbps"]
  if (run == "simulated") {
    order[++rows] = key
    conditionOf[key] = condition
    optimum[key] = $column["optimum_mbps"]
  }
  if (run == "emulated") emulated = 1
  next
}

{
  joules[run, key] = $column["energy_j"]
  if (run == "simulated" && $column["work_share"] > 0.05) {
    working[condition] = 1
    if ($column["busy_fraction"] < 0.95) waiting[condition] = 1
  }
}

function shown(value, format) {
  return value == "" ? "-" : sprintf(format, value)
}

# The rates of the conditions that replace "*" in a pattern by each of the values.
function rates(run, pattern, values,    list, count, i, key, text) {
  count = split(values, list, " ")
  for (i = 1; i <= count; i++) {
    key = pattern
    sub(/\*/, list[i], key)
    text = text (i > 1 ? ", " : "") shown(rate[run, key], "%.2f")
  }
  return text
}

function claim(label, pattern, values) {
  printf "| %s | %s | %s |\n", label, rates("simulated", pattern, values),
    rates("emulated", pattern, values)
}

function savings(run,    list, count, i, capped, free, text) {
  count = split(WORKLOADS, list, " ")
  for (i = 1; i <= count; i++) {
    capped = joules[run, "energy, eacc, " list[i] ", 1, none, 1 Mbps, h1"]
    free = joules[run, "energy, eacc, " list[i] ", 1, none, none, h1"]
    text = text (i > 1 ? ", " : "") \
      (capped == "" || free == "" ? "-" : sprintf("%.0f %%", 100 * (1 - capped / free)))
  }
  return text
}

function claims(    list, count, i) {
  print "| Figure | Simulated | Emulated |\n|---|---|---|"
  claim("`pilot`: constant, linear, quadratic", "pilot, no-cooperation, *, 0, r1", WORKLOADS)
  claim("`example-1`: alone, relaying, EaCC", "example-1, *, quadratic, 2, r1",
    "no-cooperation cooperation eacc")
  claim("`rate-vs-time`: alone, EaCC", "rate-vs-time, *, quadratic, 1, r1", "no-cooperation eacc")
  claim("`rate-vs-battery`: alone at 35 %, 45 %",
    "rate-vs-battery, no-cooperation, quadratic, 1, *, r1", "35% 45%")
  claim("`rate-vs-battery`: EaCC at 35 %, 45 %",
    "rate-vs-battery, eacc, quadratic, 1, *, r1", "35% 45%")
  count = split(WORKLOADS, list, " ")
  for (i = 1; i <= count; i++)
    claim("`rate-vs-helpers`: " list[i] ", 0 to 4 helpers",
      "rate-vs-helpers, eacc, " list[i] ", *, r1", "0 1 2 3 4")
  claim("`eacc-vs-cooperation`: EaCC, 0 to 4 helpers",
    "eacc-vs-cooperation, eacc, quadratic, *, r1", "0 1 2 3 4")
  claim("`eacc-vs-cooperation`: relaying, 0 to 4 helpers",
    "eacc-vs-cooperation, cooperation, quadratic, *, r1", "0 1 2 3 4")
  for (i = 1; i <= count; i++) {
    claim("`two-receivers`: r1, " list[i] ", 0 to 3 helpers",
      "two-receivers, eacc, " list[i] ", *, r1", "0 1 2 3")
    claim("`two-receivers`: r2, " list[i] ", 0 to 3 helpers",
      "two-receivers, eacc, " list[i] ", *, r2", "0 1 2 3")
  }
  printf "| `energy`: modelled energy that the cap saves; constant, linear, quadratic | %s | %s |\n",
    savings("simulated"), savings("emulated")
}

# The processor is the limit where every device with a real part of the work is busy 95 % of the time.
function agreement(    i, key, limit, model, seen, gap, outside, count, within, worst) {
  TOLERANCE["processor"] = 5
  TOLERANCE["other"] = 15
  print "\n| Condition | Limit | Optimum | Simulated, as long | Emulated | Difference |"
  print "|---|---|---|---|---|---|"
  for (i = 1; i <= rows; i++) {
    key = order[i]
    limit = (conditionOf[key] in working) && !(conditionOf[key] in waiting) ? "processor" : "other"
    model = rate["matched", key]
    seen = rate["emulated", key]
    gap = model == "" || seen == "" ? "" : model > 0 ? 100 * (seen / model - 1) : seen > 0 ? 100 : 0
    outside = gap == "" || gap > TOLERANCE[limit] || -gap > TOLERANCE[limit]
    printf "| %s | %s | %s | %s | %s | %s%s |\n", key, limit, shown(optimum[key], "%.2f"),
      shown(model, "%.2f"), shown(seen, "%.2f"), shown(gap, "%+.1f %%"), outside ? " OUTSIDE" : ""
    count[limit]++
    within[limit] += !outside
    if (gap != "" && gap * gap > worst[limit] * worst[limit]) worst[limit] = gap
    failed += outside
  }
  print "\n| Limit | Tolerance | Rates within it | Largest difference |\n|---|---|---|---|"
  for (i = 1; i <= 2; i++) {
    limit = i == 1 ? "processor" : "other"
    printf "| %s | %d %% | %d of %d | %+.1f %% |\n", limit, TOLERANCE[limit], within[limit],
      count[limit], worst[limit]
  }
}

END {
  WORKLOADS = "constant linear quadratic"
  claims()
  if (emulated) agreement()
  exit failed > 0
}
