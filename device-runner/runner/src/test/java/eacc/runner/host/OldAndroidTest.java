package eacc.runner.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What Android 5 and 6 do differently, from what their class library and runtime show. */
class OldAndroidTest {
  private static Workspace.Locking failing(String message) {
    return () -> {
      throw new IOException(message);
    };
  }

  @Test
  void aLockThatAnotherProcessHoldsMeansBusyAndNoOtherFailureDoes() throws IOException {
    assertThat(Workspace.tryLock(failing("fcntl failed: EAGAIN (Try again)"))).isNull();
    assertThatThrownBy(() -> Workspace.tryLock(failing("fcntl failed: EIO (I/O error)")))
        .hasMessageContaining("EIO");
  }

  @Test
  void codeThatIsOnlyExtractedIsInterpreted() {
    String boot = "7000 r-xp /data/dalvik-cache/arm/system@framework@boot.oat";
    assertThat(
            Compilation.onAndroid(
                List.of(
                    boot,
                    "b600 r--p /dev/ashmem/dalvik-classes.dex extracted in memory from /data/local/tmp/eacc/runner.jar")))
        .isEqualTo("interpreted");
    assertThat(
            Compilation.onAndroid(
                List.of(
                    boot,
                    "b600 r-xp /data/local/tmp/eacc/dalvik-cache/arm/data@local@tmp@eacc@runner.jar@classes.dex")))
        .isEqualTo("compiled");
    assertThat(Compilation.onAndroid(List.of(boot, "4200 r-xs /memfd:jit-cache (deleted)")))
        .isEqualTo("compiled");
  }
}
