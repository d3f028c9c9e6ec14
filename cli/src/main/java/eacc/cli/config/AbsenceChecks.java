package eacc.cli.config;

import static eacc.cli.config.keys.ExperimentKeys.EVENTS;
import static eacc.cli.config.keys.ExperimentKeys.TASKS;
import static eacc.cli.config.keys.ExperimentKeys.TESTBED;

import eacc.analysis.keys.Quantities;
import eacc.analysis.keys.Words;
import eacc.analysis.model.Churn;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.Event;
import eacc.analysis.model.Presence;
import eacc.cli.config.keys.Fields;
import eacc.cli.config.keys.Limits;
import java.util.List;

/** Refuses absences that a trial cannot have. */
record AbsenceChecks(Fields experiment, Condition condition) {
  private static final String OWNS =
      " owns the group, which would end with it; choose another network owner, and if all come and go, add a helper that stays";

  void check() {
    double absences = 0;
    for (Device device : condition.testbed().devices()) {
      Churn churn = device.churn();
      checkEvents(device);
      checkTasks(device);
      if (churn != null) {
        checkChurn(device);
        absences +=
            condition.duration().toMillis() / 1e3 / (churn.stay().mean() + churn.away().mean());
      }
    }
    if (absences > Limits.ABSENCES) {
      experiment.refuse(
          TESTBED,
          "churn in a trial of %s would pass the limit of %s absences; raise stay, or lower duration"
              .formatted(Quantities.format(condition.duration()), Words.grouped(Limits.ABSENCES)));
    }
  }

  private void checkTasks(Device device) {
    String name = device.name();
    boolean returns =
        device.churn() != null
            || condition.events().stream().anyMatch(e -> e.enter() && e.device().equals(name));
    if (returns && condition.tasks().containsKey(name)) {
      experiment.refuse(
          TASKS,
          name
              + " receives the results of tasks, so it can only leave, and never return; give churn and enter to helpers alone");
    }
  }

  private void checkEvents(Device device) {
    String name = device.name();
    if (!moves(device) || device.role().supplies()) {
      return;
    }
    List<Event> script = Presence.written(condition.events());
    if (name.equals(condition.testbed().owner())) {
      experiment.refuse(EVENTS, name + OWNS);
    } else if (condition.files().containsKey(name) && Presence.absent(script, name)) {
      experiment.refuse(
          EVENTS, name + " must stay to get its file; name a helper, or let it enter again");
    }
  }

  private void checkChurn(Device device) {
    String name = device.name();
    if (device.role().supplies()) {
      experiment.refuse(TESTBED, name + " is the source, which must stay; remove its churn");
    } else if (name.equals(condition.testbed().owner())) {
      experiment.refuse(TESTBED, name + " has churn, but" + OWNS);
    } else if (moves(device)) {
      experiment.refuse(
          EVENTS, "churn decides when " + name + " comes and goes; remove that, or these events");
    }
  }

  private boolean moves(Device device) {
    return condition.events().stream().anyMatch(e -> e.moves() && e.device().equals(device.name()));
  }
}
