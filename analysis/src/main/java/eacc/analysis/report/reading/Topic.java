package eacc.analysis.report.reading;

/** A section of the page, which shows the measures that are under it. In the page's order. */
public enum Topic {
  VIDEO(
      "Video",
      "Policies are ranked by the time for which the player stood still: start-up and stalls together. Rates in Mbps are of decoded pictures, not of the download, and grow with the picture's size."),
  TASKS(
      "Tasks",
      "Latency runs from a task's arrival to that of its whole result. A task that was dropped or never done is not on time, and is infinitely late in a percentile. The mean is of the tasks that were done. Where a queue was unstable, latencies are not shown."),
  COMPLETION(
      "Completion time",
      "From the trial's start until a receiver has its file, or all its tasks. A chart shows when the last one has, and leaves out a condition if one of its trials ran out of time."),
  RATE(
      "Rate",
      "Means after the warm-up. For streams, the optimum is the receiver's share in Mbps where the sum of utilities is highest, and \"of optimum\" compares equivalent rates. For files, it is the soonest that the last can be complete. A * marks the optimum with relaying."),
  DELAY(
      "Delay",
      "From a packet's admission at the source to its delivery. Packets that never arrived have no delay. The delay in order lasts until all earlier packets have arrived too. \"At least\" marks a delay that the trial's end cut off. One that was still growing says nothing of the long run, and is not shown."),
  QUEUES(
      "Queues",
      "Mean lengths after the warm-up. The backlog is the sum of all queues on all devices: S at the source, U before the processor, Q before the energy filter and Z before the radio. Packets in sockets or on the air are in none of them."),
  WORK(
      "Share of the work",
      "The input that each device processed over the whole trial. A killed device leaves no total, so its trials give no shares. A device's airtime is for what it got from the source, and what it passed on."),
  ENERGY(
      "Battery and energy",
      "Energy is drawn over the whole trial, and divided by all that the trial delivered. The group's energy per megabyte counts the receivers and the helpers that worked. Modelled energy follows from a device's power settings, and is no measurement of a battery. A lifetime lasts until a receiver's delivery ends for want of energy. Where batteries run down, the optimum is the most that they could deliver."),
  FAIRNESS(
      "Fairness and utility",
      "Jain's index is 1 when the receivers' rates are in proportion to their weights, and 1/n when one of n gets everything. A logarithmic utility has no value when a receiver gets nothing.");

  public final String title;
  public final String explanation;

  Topic(String title, String explanation) {
    this.title = title;
    this.explanation = explanation;
  }
}
