#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source tools/toolchain.sh
source tools/wasm.sh
source tools/package.sh

usage() {
  cat <<'END'
Usage: ./build.sh [command]      Every command first installs what it needs.

  (none)            build the site and the library into dist/
  serve [port]      build, then serve dist/ with the headers that threads need (port 8080)
  test              build, lint, and run the Rust, Node, Python and browser tests
  test-slow         run the checks that take minutes, such as installs from a git URL
  bench [options]   build, then run the benchmarks
  package [options] build the site's archive, the npm tarball and the wheel into build/packages/
  lint              rustfmt, clippy, Biome, tsc, ruff and mypy
  quick [threads]   build dist/ fast, for development: no LTO, and single-thread unless asked
  bundle            rebuild only the TypeScript, with the last wasm
  wheel [folder]    build a wheel fast, for development and the tests, with the last dist/
  record-release    add this version's files and programs to tests/releases
END
}

need_build_tools() {
  need_node_modules
  need_rust
}

build() {
  need_build_tools
  build_all_wasm
  say "Bundling dist/"
  node tools/bundle.mjs --types
}

quick() {
  need_build_tools
  rm -rf build/wasm/*-lite
  build_wasm single quick
  if [[ ${1:-} == threads ]]; then build_wasm threads quick; else rm -rf build/wasm/threads; fi
  node tools/bundle.mjs
}

# The Python binding is named too, so that the engine is compiled with dependencies that also suit the tests' wheel.
NATIVE=(--locked --package glassbox-sph --package glassbox-python)

lint_native() {
  cargo fmt --all --check
  cargo clippy "${NATIVE[@]}" --all-targets -- -D warnings
}

lint_python() {
  "$GLASSBOX_PYTHON" -m ruff check
  "$GLASSBOX_PYTHON" -m ruff format --check
  "$GLASSBOX_PYTHON" -m mypy --strict
}

# Needs the wasm built. `cargo clippy` would check every dependency again, std included; its driver takes them as built.
lint_web() {
  RUSTC_WORKSPACE_WRAPPER=clippy-driver wasm_cargo single rustc "$@" -- -Zno-codegen -D warnings
  RUSTC_WORKSPACE_WRAPPER=clippy-driver bindgen rustc -- -D warnings
  biome ci --colors=off --error-on-warnings
  tsc
}

# The Node tests need the command. Building it for a test gives it the dependencies that the Rust tests will have.
build_command() {
  in_background need_test_tools
  cargo test "${NATIVE[@]}" --test releases --no-run
  await_background
}

lint_and_test_rust() {
  lint_native
  lint_web "${RELEASE_OPTIONS[@]}"
  lint_python
  say "Running the Rust tests"
  cargo test "${NATIVE[@]}" --tests
}

# Browser tests spend much of their time waiting, so three files run at once.
node_tests() {
  node --test --test-concurrency=3 --test-reporter=spec "$@"
}

command=${1:-build}
[[ $# == 0 ]] || shift
case $command in
  build) build ;;
  serve)
    build
    exec node tools/serve.mjs "$@"
    ;;
  npm-prepare)
    # npm runs this for `npm pack` and installs from git, but also for `npm install` in the checkout itself.
    # Before version 11 it does so even when told to ignore scripts.
    [[ ${npm_config_ignore_scripts:-} == true ]] && exit
    [[ ${npm_command:-} != pack && ${npm_command:-} != publish && ${npm_config_local_prefix:-} -ef . ]] || build >&2
    ;;
  pip-prepare)
    # python/backend.py runs this for an install from a checkout or a git URL.
    build >&2
    stage_widget
    ;;
  package)
    need_python requirements-tools.txt
    build
    package_all "$@"
    ;;
  quick) quick "$@" ;;
  wheel)
    need_rust
    need_python requirements-tools.txt
    build_quick_wheel "$@"
    ;;
  bundle) node tools/bundle.mjs "$@" ;;
  lint)
    need_python requirements-tools.txt
    quick
    lint_native
    lint_python
    lint_web --profile quick
    ;;
  test)
    # Only one apt-get can run at a time, so Rust's turn comes first.
    need_build_tools
    # Each build has stretches that use one core, which the other fills.
    in_background build_command
    in_background build
    await_background
    say "Running the Node, Python and browser tests"
    in_background node_tests --test-timeout=1200000 tests/*/*.test.mjs
    # Browsers often leave a core idle, and this work takes only that time, so it does not slow their tests.
    in_background at_lowest_priority lint_and_test_rust
    await_background
    ;;
  test-slow)
    need_test_tools requirements-slow.txt
    build
    GLASSBOX_EVERY_SEED=1 cargo test "${NATIVE[@]}" --tests -- --include-ignored
    node_tests tests/*/*.slow.mjs
    # shellcheck disable=SC2046
    GLASSBOX_VIEW_BROWSER=firefox node_tests --test-name-pattern=firefox $(grep -l VIEW_BROWSERS tests/*/*.test.mjs)
    ;;
  bench)
    need_test_tools
    build
    cargo build --locked --release --bin glassbox
    exec node tools/bench/run.mjs "$@"
    ;;
  record-release)
    need_browsers
    build
    cargo build --locked
    exec node tools/release/record.mjs . "${CARGO_TARGET_DIR:-target}/debug/glassbox" "$@"
    ;;
  help | -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
