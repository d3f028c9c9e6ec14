package eacc.companion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.net.wifi.p2p.WifiP2pConfig;
import android.net.wifi.p2p.WifiP2pManager;
import android.provider.Settings;
import eacc.companion.control.Handset;
import org.junit.Test;
import org.robolectric.annotation.Config;

public class DirectGroupTest extends OnAndroid {
  @Test
  @Config(sdk = 22)
  public void anOldOwnerReportsTheCredentialsThatAndroidChose() throws Exception {
    assertThat(new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0))
        .isEqualTo(
            new Handset.Group(
                ShadowDirect.OWN_NAME, ShadowDirect.OWN_PASSPHRASE, ShadowDirect.OWNER_ADDRESS));
  }

  @Test
  @Config(sdk = {29, 35})
  public void aNewOwnerUsesTheProposedCredentials() throws Exception {
    assertThat(new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0))
        .isEqualTo(new Handset.Group(NAME, PASSPHRASE, ShadowDirect.OWNER_ADDRESS));
  }

  @Test
  @Config(sdk = {29, 35})
  public void aNewPhoneJoinsAnOldOwnerAndReportsItsOwnAddress() throws Exception {
    Handset handset = new AndroidHandset(context, PATIENT);
    assertThat(handset.join(ShadowDirect.OWN_NAME, ShadowDirect.OWN_PASSPHRASE))
        .isEqualTo("127.0.0.1");
    assertThat(direct.passphraseGiven).isEqualTo(ShadowDirect.OWN_PASSPHRASE);
    assertThat(wifi.networks).isEmpty();
    handset.undo();
    assertThat(direct.groupName()).isNull();
  }

  @Test
  public void aStaleGroupIsReplacedOnceTheServiceIsNoLongerBusy() throws Exception {
    direct.startInGroup("DIRECT-zz-stale");
    direct.refuseOnce(WifiP2pManager.BUSY);
    Handset.Group group = new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0);
    assertThat(group.name()).isIn(NAME, ShadowDirect.OWN_NAME).isEqualTo(direct.groupName());
    assertThat(direct.requests).isGreaterThanOrEqualTo(2);
  }

  @Test
  public void aServiceThatStaysBusyIsNamed() {
    direct.alwaysRefuse = WifiP2pManager.BUSY;
    assertThatThrownBy(() -> new AndroidHandset(context, HASTY).create(NAME, PASSPHRASE, 0))
        .hasMessageContainingAll("BUSY", "hotspot");
  }

  @Test
  public void aRefusalIsRepeatedAFewTimesOnly() {
    direct.alwaysRefuse = WifiP2pManager.ERROR;
    assertThatThrownBy(() -> new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0))
        .hasMessageContaining("Android refused");
    assertThat(direct.requests).isEqualTo(3);
  }

  @Test
  public void aPhoneWithoutWifiDirectSaysSoAtOnce() {
    direct.alwaysRefuse = WifiP2pManager.P2P_UNSUPPORTED;
    assertThatThrownBy(() -> new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0))
        .hasMessageContainingAll("no Wi-Fi Direct", "join: existing");
    assertThat(direct.requests).isEqualTo(1);
  }

  @Test
  public void aGroupThatNeverFormsTimesOutAndIsCancelled() throws Exception {
    direct.neverForms = true;
    Handset handset = new AndroidHandset(context, HASTY);
    assertThatThrownBy(() -> handset.create(NAME, PASSPHRASE, 0))
        .hasMessageContaining("did not form");
    handset.undo();
    assertThat(direct.groupName()).isNull();
  }

  @Test
  public void wifiThatIsOffIsNamedAndLeftOff() {
    wifiManager.setWifiEnabled(false);
    assertThatThrownBy(() -> new AndroidHandset(context, PATIENT).join(NAME, PASSPHRASE))
        .hasMessageContaining("Wi-Fi is off");
    assertThat(wifiManager.isWifiEnabled()).isFalse();
  }

  @Test
  @Config(sdk = 29)
  public void locationThatIsOffDoesNotHideTheCause() {
    location(Settings.Secure.LOCATION_MODE_OFF);
    direct.alwaysRefuse = WifiP2pManager.ERROR;
    assertThatThrownBy(() -> new AndroidHandset(context, HASTY).join(NAME, PASSPHRASE))
        .hasMessageContaining("Android refused")
        .hasMessageNotContaining("Location");
  }

  @Test
  @Config(sdk = {29, 35})
  public void aNewOwnerAsksForTheBandOrTheChannel() throws Exception {
    Handset handset = new AndroidHandset(context, PATIENT);

    handset.create(NAME, PASSPHRASE, 2);
    assertThat(direct.bandGiven).isEqualTo(WifiP2pConfig.GROUP_OWNER_BAND_2GHZ);
    handset.create(NAME, PASSPHRASE, 5);
    assertThat(direct.bandGiven).isEqualTo(WifiP2pConfig.GROUP_OWNER_BAND_5GHZ);
    handset.create(NAME, PASSPHRASE, 5180);
    assertThat(direct.bandGiven).isEqualTo(5180);
  }

  @Test
  @Config(sdk = 22)
  public void anOldOwnerRefusesABand() {
    assertThatThrownBy(() -> new AndroidHandset(context, HASTY).create(NAME, PASSPHRASE, 5))
        .hasMessageContainingAll("before Android 10", "band");
    assertThat(direct.requests).isZero();
  }

  @Test
  @Config(sdk = 29)
  public void aConflictWithTheNetworksChannelIsNamed() {
    wifi.connectOn(2412);
    direct.alwaysRefuse = WifiP2pManager.ERROR;

    assertThatThrownBy(() -> new AndroidHandset(context, HASTY).create(NAME, PASSPHRASE, 5180))
        .hasMessageContainingAll("2412 MHz", "second channel");
  }

  @Test
  @Config(sdk = 22)
  public void theGroupOfAKilledCompanionIsRemovedByTheNext() throws Exception {
    new AndroidHandset(context, PATIENT).create(NAME, PASSPHRASE, 0);

    new AndroidHandset(context, PATIENT).hold();

    assertThat(direct.groupName()).isNull();
  }

  @Test
  @Config(sdk = 35)
  public void aMissingPermissionIsListedAndBlamedForARefusal() {
    grantOnly();
    direct.alwaysRefuse = WifiP2pManager.ERROR;
    Handset handset = new AndroidHandset(context, HASTY);
    assertThat(handset.deniedPermissions())
        .containsExactly("android.permission.NEARBY_WIFI_DEVICES");
    assertThatThrownBy(() -> handset.join(NAME, PASSPHRASE)).hasMessageContaining("Nearby devices");
  }

  @Test
  public void aRunThatNeedsNoGroupLeavesAnotherAppsGroupAlone() throws Exception {
    direct.startInGroup("DIRECT-tv-cast");
    Handset handset = new AndroidHandset(context, PATIENT);
    handset.hold();
    handset.undo();
    assertThat(direct.groupName()).isEqualTo("DIRECT-tv-cast");
  }
}
