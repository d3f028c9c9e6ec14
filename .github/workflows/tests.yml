name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        java: [17, 21]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      # Some tests make network namespaces, which takes root.
      - run: sudo --preserve-env=JAVA_HOME,HOME env "PATH=$PATH" bash .ci/run
      - if: always()
        run: sudo chown -R "$USER" . ~/.m2
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: test-reports-java-${{ matrix.java }}
          path: "**/target/surefire-reports"
