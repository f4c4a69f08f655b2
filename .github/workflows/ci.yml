name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * *"

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
        with:
          swift: "6.0"
      - run: |
          sudo apt-get update
          sudo apt-get install --yes faketime rpm tmux
          go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
          echo "$(go env GOPATH)/bin" >>"$GITHUB_PATH"
      - run: ci/test
        env:
          CHROMIUM: google-chrome
      - run: ci/test install

  # Tier 1 gates. Tier 2 runs, and does not block. Swift 6.0 is the floor, and 6.1 the ceiling.
  platform:
    name: ${{ matrix.os }}, Swift ${{ matrix.swift }}, tier ${{ matrix.tier }}
    runs-on: ${{ matrix.os }}
    continue-on-error: ${{ matrix.tier != 1 }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
        swift: ["6.0", "6.1"]
        tier: [1]
        include:
          - { os: macos-15-large, swift: "6.1", tier: 2 }
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
        with:
          swift: ${{ matrix.swift }}
      - run: ci/test platform

  newer-swift:
    if: github.event_name == 'schedule'
    runs-on: ubuntu-24.04
    continue-on-error: true
    strategy:
      fail-fast: false
      matrix:
        swift: ["6.2", "6.3"]
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
        with:
          swift: ${{ matrix.swift }}
      - run: ci/test platform

  musl:
    name: ${{ matrix.arch }} musl, tier ${{ matrix.tier }}
    runs-on: ${{ matrix.os }}
    continue-on-error: ${{ matrix.tier != 1 }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, arch: x86_64, tier: 1 }
          - { os: ubuntu-24.04-arm, arch: aarch64, tier: 2 }
    env:
      # The SDK fits exactly one version of the compiler.
      SDK: https://download.swift.org/swift-6.0.2-release/static-sdk/swift-6.0.2-RELEASE/swift-6.0.2-RELEASE_static-linux-0.0.1.artifactbundle.tar.gz
      CHECKSUM: aa5515476a403797223fc2aad4ca0c3bf83995d5427fb297cab1d93c68cee075
      SWIFT_SDK: ${{ matrix.arch }}-swift-linux-musl
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
        with:
          swift: "6.0.2"
      - run: swift sdk install "$SDK" --checksum "$CHECKSUM"
      - run: gates/stand-alone fixtures/examples

  apple:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
      - run: cargo run --locked --bin mochi -- transpile examples/shop/checkout --to swift -o out
      # Watches with a 32-bit Int are refused by the runtime, so only arm64 is built.
      - working-directory: out
        run: |
          for platform in macOS iOS tvOS watchOS visionOS; do
            xcodebuild -quiet -scheme Checkout -destination "generic/platform=$platform" ARCHS=arm64
          done

  hashes:
    runs-on: ${{ matrix.os }}
    strategy:
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/toolchains
      - run: gates/hashes fixtures out >hashes.txt
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: hashes.txt

  same-bytes:
    needs: hashes
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v4
      - run: |
          grep -q '\.swift$' ubuntu-24.04/hashes.txt
          diff --unified --from-file ubuntu-24.04/hashes.txt ./*/hashes.txt

  action:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: ./
        with:
          test: examples/...
          gate: fixtures/examples
