name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: bash .ci/run

  package:
    needs: check
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm ci
      # A deb must name a home page.
      - run: npm pkg set homepage=${{ github.server_url }}/${{ github.repository }}
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: plumescope-${{ runner.os }}
          path: |
            release/plumescope-*
            !release/*.blockmap

  # Each package is installed as a user would, on a machine that did not build it.
  try:
    needs: package
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, package: win-x64.exe }
          - { os: windows-latest, package: win-x64.zip }
          - { os: macos-latest, package: mac-arm64.dmg }
          - { os: macos-15-intel, package: mac-x64.dmg }
          - { os: ubuntu-24.04, package: linux-amd64.deb }
          - { os: ubuntu-24.04, package: linux-x86_64.AppImage }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm ci
      - uses: actions/download-artifact@v4
        with: { name: "plumescope-${{ runner.os }}", path: release }
      - name: Install the package
        run: scripts/install-package.sh release/plumescope-*-${{ matrix.package }} "$RUNNER_TEMP" >> "$GITHUB_ENV"
      - name: Open the example, draw a map, save it, solve, and run the command line
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npx playwright test electron --grep "real Electron"
        env:
          # The app is its own browser, so none has to be found.
          PLUMESCOPE_BROWSER: ${{ env.PLUMESCOPE_APP }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with: { name: "failure-${{ matrix.package }}", path: test-results }

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: try
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { pattern: "plumescope-*", path: packages, merge-multiple: true }
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
