# On each system: the tests with Electron's real runtime; then the installer, installed and worked through a drill.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: desktop-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  desktop:
    # Two jobs to a system, so that a failing test does not hide whether the installer works.
    name: ${{ matrix.part }} on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-24.04]
        part: [tests, installer]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      NEEDS_ELECTRON: '1'
      SCREENSHOTS: screenshots
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npx install-electron

      - name: Start a display
        if: runner.os == 'Linux'
        run: |
          Xvfb :99 -screen 0 1920x1080x24 >/dev/null 2>&1 &
          echo "DISPLAY=:99" >> "$GITHUB_ENV"
      - run: node scripts/signal-desk.js doctor

      - if: matrix.part == 'tests'
        run: npm test

      - if: matrix.part == 'installer'
        run: npm run dist
      - name: Install on Windows
        if: matrix.part == 'installer' && runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'installed'
          $installer = Start-Process (Get-Item release/signal-desk-*.exe).FullName -ArgumentList '/S', "/D=$folder" -Wait -PassThru
          if ($installer.ExitCode -ne 0) { exit $installer.ExitCode }
          $app = Get-ChildItem $folder -Recurse -Filter 'Signal Desk.exe' | Select-Object -First 1
          if (-not $app) { throw "The installer put no app in $folder" }
          "SIGNAL_DESK_APP=$($app.FullName)" >> $env:GITHUB_ENV
      - name: Install on macOS
        if: matrix.part == 'installer' && runner.os == 'macOS'
        run: |
          hdiutil attach release/signal-desk-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Signal Desk.app" "$RUNNER_TEMP/Signal Desk.app"
          echo "SIGNAL_DESK_APP=$RUNNER_TEMP/Signal Desk.app/Contents/MacOS/Signal Desk" >> "$GITHUB_ENV"
      - name: Install on Linux
        if: matrix.part == 'installer' && runner.os == 'Linux'
        run: |
          install release/signal-desk-*.AppImage "$RUNNER_TEMP/signal-desk.AppImage"
          echo "SIGNAL_DESK_APP=$RUNNER_TEMP/signal-desk.AppImage" >> "$GITHUB_ENV"
      - name: Work the packaged app through a drill
        if: matrix.part == 'installer'
        run: npx playwright test electron.spec.ts

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: ${{ matrix.part }}-${{ matrix.os }}
          path: |
            release/signal-desk-*
            screenshots
            test-results
          if-no-files-found: ignore
          retention-days: 14
