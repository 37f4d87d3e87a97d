# For a tag such as v0.3.0, makes the packages on each system and attaches them to a draft release.
# Nothing is uploaded to PyPI or npm.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      # The fingerprints, and bash itself, need each file's bytes as they were committed.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # The oldest Python that the wheel serves.
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - name: Check that the tag is the version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node --print 'require("./package.json").version')"
      # Zig links against an old C library, so that the wheel also installs on clusters with old systems.
      - if: runner.os == 'Linux'
        run: python -m pip install 'ziglang~=0.17.1'
      - run: ./build.sh package ${{ runner.os == 'Linux' && '--zig --compatibility manylinux2014' || '' }}
      - name: Test the wheel
        run: |
          python -m pip install build/packages/*.whl
          python tests/python/test_package.py
      # The other packages are the same for every system.
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.os }}
          path: build/packages/${{ runner.os == 'Linux' && '*' || '*.whl' }}
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          path: packages
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --verify-tag --title "Glassbox ${GITHUB_REF_NAME#v}"
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
