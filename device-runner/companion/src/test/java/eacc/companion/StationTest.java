package eacc.companion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.net.ConnectivityManager;
import android.net.wifi.WifiConfiguration;
import eacc.companion.control.Handset;
import org.junit.Before;
import org.junit.Test;
import org.robolectric.annotation.Config;

@Config(sdk = 22)
public class StationTest extends OnAndroid {
  @Before
  public void saveTheUsersNetworks() {
    wifi.save("\"home\"", WifiConfiguration.Status.CURRENT);
    wifi.save("\"shunned\"", WifiConfiguration.Status.DISABLED);
  }

  @Test
  public void anOldPhoneLeavesAStaleGroupJoinsAsAStationAndRestoresItsNetworks() throws Exception {
    direct.startInGroup("DIRECT-zz-stale");
    Handset handset = new AndroidHandset(context, PATIENT);
    assertThat(handset.join(NAME, PASSPHRASE)).isEqualTo(ShadowWifi.STATION_ADDRESS);
    assertThat(direct.groupName()).isNull();
    assertThat(wifi.enabled()).containsExactly("\"DIRECT-ea-lab\"");
    assertThat(wifi.networks.get(2).preSharedKey).isEqualTo("\"open sesame\"");
    handset.undo();
    assertNetworksAreAsBefore();
  }

  @Test
  public void theNextCompanionUndoesWhatAKilledOneLeft() throws Exception {
    new AndroidHandset(context, PATIENT).join(NAME, PASSPHRASE);
    new AndroidHandset(context, PATIENT).undo();
    assertNetworksAreAsBefore();
  }

  @Test
  public void aGroupOutOfRangeTimesOut() throws Exception {
    wifi.outOfRange = true;
    Handset handset = new AndroidHandset(context, HASTY);
    assertThatThrownBy(() -> handset.join(NAME, PASSPHRASE))
        .hasMessageContaining("did not get into " + NAME);
    handset.undo();
    assertNetworksAreAsBefore();
  }

  @Test
  public void aRefusedNetworkIsNamed() {
    wifi.refusesNetworks = true;
    assertThatThrownBy(() -> new AndroidHandset(context, PATIENT).join(NAME, PASSPHRASE))
        .hasMessageContaining("refused to add " + NAME);
    assertNetworksAreAsBefore();
  }

  @Test
  public void mobileDataThatWouldTakeTheGroupsTrafficIsNamed() {
    defaultNetwork(ConnectivityManager.TYPE_MOBILE);
    assertThatThrownBy(() -> new AndroidHandset(context, HASTY).join(NAME, PASSPHRASE))
        .hasMessageContaining("Switch mobile data off");
  }

  private void assertNetworksAreAsBefore() {
    assertThat(wifi.networks).hasSize(2);
    assertThat(wifi.enabled()).containsExactly("\"home\"");
  }
}
