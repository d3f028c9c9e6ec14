package eacc.analysis.simulator.optimum;

import static eacc.analysis.model.Device.Role.RECEIVER;
import static eacc.analysis.model.Network.Scenario.CELLULAR;
import static eacc.analysis.model.Network.Scenario.WIFI;
import static eacc.analysis.model.Network.Scenario.WIFI_DIRECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eacc.analysis.model.Battery;
import eacc.analysis.model.Condition;
import eacc.analysis.model.Device;
import eacc.analysis.model.InputFile;
import eacc.analysis.model.Network.Scenario;
import eacc.analysis.model.Parts;
import eacc.analysis.model.SourceLink;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Closed forms. Under Wi-Fi and cellular, d1 owns the group. */
class AudienceOptimumTest {
  @Test
  void withRoomOnTheChannelEveryMemberGetsTheSumOfTheProcessors() {
    assertShares(members(CELLULAR, 100, 1.5, 1.5, 1.5, 1.5), 6, 6, 6, 6);
    assertShares(members(CELLULAR, 100, 1, 2, 3), 6, 6, 6);
    assertShares(members(WIFI_DIRECT, 20, 1.5, 1.5), 3, 3);
  }

  @Test
  void aHelpersWorkCountsForEveryMember() {
    assertShares(members(CELLULAR, 100, 1, 1).helpers(2, 3), 8, 8);
  }

  @Test
  void cellularLinksAddUpToo() {
    Lab lab = new Lab(CELLULAR, 100);
    for (double link : new double[] {1, 1, 2}) {
      lab.add(RECEIVER, 50, Lab.link(link), Battery.DEFAULT, 1);
    }
    assertShares(lab, 4, 4, 4);
  }

  @Test
  void aMemberWithoutCreditsStillGetsWhatTheOthersProcess() {
    Lab lab = members(CELLULAR, 100, 2, 2);
    assertShares(lab.add(RECEIVER, 2, SourceLink.UNCAPPED, Parts.battery(30), 1), 4, 4, 4);
  }

  @Test
  void aFullChannelAddsItsRateToWhatMembersDoAlone() {
    assertShares(members(CELLULAR, 2, 3, 3), 4, 4);
    assertShares(members(CELLULAR, 2, 1.5, 1.5, 1.5, 1.5), 2, 2, 2, 2);
  }

  @Test
  void resultsBetweenTwoClientsCrossTwice() {
    // Exchanging all with the owner takes 9 of the 10 Mbps.
    double client = 3 + 1 / 2.0 / 3;
    assertShares(members(CELLULAR, 10, 1.5, 1.5, 1.5, 1.5), 6, client, client, client);
  }

  @Test
  void membersWorkAloneWhereADownloadIsCheaperThanAResult() {
    assertShares(members(WIFI_DIRECT, 20, 400, 400, 400, 400), 5, 5, 5, 5);
  }

  @Test
  void smallResultsAreSharedEvenByFastMembers() {
    Lab lab = members(WIFI_DIRECT, 20, 400, 400, 400, 400);
    lab.alpha = 0.1;
    double each = 0.1 * 20 / (1 + 3 * 2 * 0.1);
    assertShares(lab, each, each, each, each);
  }

  @Test
  void oneDownloadServesMembersThatHaveNoLink() {
    Lab lab = members(WIFI, 12, 400);
    lab.add(RECEIVER, 400, SourceLink.NONE, Battery.DEFAULT, 1);
    assertShares(lab.add(RECEIVER, 400, SourceLink.NONE, Battery.DEFAULT, 1), 4, 4, 4);
  }

  @Test
  void outagesThinEachLinkBetweenMembersOnce() {
    Lab lab = members(CELLULAR, 4, 10, 10);
    lab.availability = 0.5;
    // The channel is of use while either direction is ON.
    assertShares(lab, 10 + 4 * 0.75 / 2, 10 + 4 * 0.75 / 2);
  }

  @Test
  void aReceiverOutsideTheAudienceGetsNoneOfItsResults() {
    Condition condition = members(CELLULAR, 100, 1.5, 1.5, 1.5).condition();
    assertShares(condition.withAudience(List.of("d1", "d2")), 3, 3, 1.5);
  }

  @Test
  void aFileIsProcessedOnceForAll() {
    Lab lab = members(CELLULAR, 100, 1, 3);
    lab.files = Map.of("d2", new InputFile("lecture", 1_000_000, null));
    Completion soonest = Completion.of(audience(lab), 1, new double[] {1e6, 1e6}, false);
    assertThat(soonest.seconds()).isCloseTo(2, withinPercentage(0.1));
  }

  @Test
  void theSplitCountsSharedWorkOnce() {
    Split split = Optimum.of(audience(members(CELLULAR, 100, 1, 3))).split();
    assertThat(split.workMbps("d1")).isCloseTo(1, withinPercentage(0.1));
    assertThat(split.workMbps("d2")).isCloseTo(3, withinPercentage(0.1));
  }

  private static Lab members(Scenario scenario, double channel, double... computes) {
    Lab lab = new Lab(scenario, channel);
    for (double compute : computes) {
      lab.add(RECEIVER, compute);
    }
    return lab;
  }

  private static Condition audience(Lab lab) {
    Condition condition = lab.condition();
    return condition.withAudience(Device.names(condition.testbed().receivers()));
  }

  private static void assertShares(Lab lab, double... mbps) {
    assertShares(audience(lab), mbps);
  }

  private static void assertShares(Condition condition, double... mbps) {
    Optimum optimum = Optimum.of(condition);
    for (int i = 0; i < mbps.length; i++) {
      assertThat(optimum.mbps("d" + (i + 1)).orElseThrow())
          .isCloseTo(mbps[i], withinPercentage(0.1));
    }
  }
}
