name: Emulators

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  emulators:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        api: [22, 29, 35] # Android 5.1, 10 and 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Build before the emulators take the processors
        run: scripts/eacc --version
      - name: Make room for three emulators
        run: sudo rm -rf /usr/share/dotnet /usr/local/.ghcup "$ANDROID_HOME/ndk"
      - name: Let the emulators use KVM
        run: |
          echo 'KERNEL=="kvm", MODE="0666"' | sudo tee /etc/udev/rules.d/99-kvm.rules
          sudo udevadm control --reload-rules
          sudo udevadm trigger --settle --name-match=kvm
      - name: Install the emulator and its image
        timeout-minutes: 10
        run: |
          sdkmanager=$ANDROID_HOME/cmdline-tools/latest/bin/sdkmanager
          yes | "$sdkmanager" --licenses >/dev/null
          "$sdkmanager" emulator platform-tools "system-images;android-${{ matrix.api }};default;x86_64" >/dev/null
      # The script starts as many emulators as fit. The limit leaves time to publish the logs.
      - name: Run the experiment
        timeout-minutes: 40
        run: scripts/emulator-job --api ${{ matrix.api }} --out results/emulators
      - name: Put the finding, or what failed, in the job's summary
        if: always()
        run: |
          {
            echo "### API ${{ matrix.api }}, emulated"
            echo
            sed 's/^/    /' results/emulators-logs/summary.txt || echo "The experiment did not start."
          } >>"$GITHUB_STEP_SUMMARY"
      - name: Publish the report, the JUnit XML and the logs
        if: always()
        uses: actions/upload-artifact@v6
        with:
          name: emulators-api-${{ matrix.api }}
          path: results
