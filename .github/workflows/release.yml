# Builds, tests and packs each platform on its own system, and gathers the packages. It publishes nothing.
name: Release

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  pack:
    name: ${{ matrix.platform }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04, image: 'node:22-bookworm', toolchain: apt }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, image: 'node:22-bookworm', toolchain: apt }
          - { platform: linux-x64-musl, runner: ubuntu-24.04, image: 'node:22-alpine', toolchain: apk }
          - { platform: darwin-arm64, runner: macos-15, image: '', toolchain: conda }
          - { platform: darwin-x64, runner: macos-15-intel, image: '', toolchain: conda }
          - { platform: win32-x64, runner: windows-2022, image: '', toolchain: conda }
    runs-on: ${{ matrix.runner }}
    # With an empty image, the job runs on the machine itself.
    container:
      image: ${{ matrix.image }}
      options: --init
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - if: matrix.image == ''
        uses: actions/setup-node@v5
        with:
          node-version: 22
      - if: matrix.toolchain == 'conda'
        uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          generate-run-shell: false
      - if: matrix.toolchain == 'apk'
        run: node scripts/set-up-alpine.mjs
      - run: npm test
      - run: npm run test:tarball
      # PowerShell would swallow the `--` of `npm run`.
      - run: node scripts/release.mjs ${{ matrix.platform }}
      - uses: actions/upload-artifact@v4
        with:
          name: part-${{ matrix.platform }}
          path: release/*.tgz
          if-no-files-found: error

  gather:
    needs: pack
    # A platform that failed is left out of the release.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - uses: actions/download-artifact@v5
        with:
          pattern: part-*
          path: build/parts
      - run: node scripts/release.mjs --gather build/parts
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: release/*.tgz
          if-no-files-found: error
