# What .ci/run cannot do: run Electron's window, and build the installers, on each system.
name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - system: ubuntu-latest
            application: dist/linux-unpacked/isogal-desktop
            display: xvfb-run --auto-servernum
          - system: macos-latest
            application: dist/mac-arm64/Isogal.app/Contents/MacOS/Isogal
          - system: windows-latest
            application: dist/win-unpacked/Isogal.exe
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Build the installers
        # A Debian package must name a home page.
        run: npm run installers -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          # The signature is ad hoc, so there is no certificate to keep from a pull request.
          CSC_FOR_PULL_REQUEST: "true"
      - name: Let Chromium start its sandbox
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - name: Smoke test, from the checkout and as packaged
        run: ${{ matrix.display }} npx vitest run --project end-to-end electron-smoke
        env:
          ISOGAL_APPLICATION: ${{ matrix.application }}
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: dist/Isogal-*
          if-no-files-found: error

  npm-package:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      - run: npm install --global npm@11
      - run: npm run test:install
