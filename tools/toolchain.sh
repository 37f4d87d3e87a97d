# shellcheck shell=bash
# Finds or installs the tools. Each need_* function is quick when there is nothing to do.

TOOLS=${GLASSBOX_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/glassbox}
PATH=$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin

say() { echo "==> $*" >&2; }
fail() { echo "build.sh: $*" >&2 && exit 1; }
is_windows() { [[ $OSTYPE == msys* || $OSTYPE == cygwin* ]]; }
have() { command -v "$1" >/dev/null; }

if is_windows; then OWN_PYTHON=$TOOLS/python/Scripts/python; else OWN_PYTHON=$TOOLS/python/bin/python; fi
export GLASSBOX_PYTHON=${GLASSBOX_PYTHON:-$OWN_PYTHON}

JOBS=()
in_background() {
  (
    JOBS=()
    "$@"
  ) &
  JOBS+=($!)
}

# For a background job, whose shell it changes for good. Bash 3 has no $BASHPID.
at_lowest_priority() {
  renice 19 -p "$(exec sh -c 'echo $PPID')" >/dev/null || true
  "$@"
}

# Waits for every job, so that none outlives the script, and fails if any did.
await_background() {
  local job status=0
  for job in ${JOBS[@]+"${JOBS[@]}"}; do wait "$job" || status=$?; done
  JOBS=()
  return $status
}

apt_get() {
  local root=(env DEBIAN_FRONTEND=noninteractive)
  [[ $(id -u) == 0 ]] || root=(sudo "${root[@]}")
  "${root[@]}" apt-get "$@"
}

apt_update() {
  [[ -n ${APT_UPDATED:-} ]] || apt_get update -qq
  APT_UPDATED=1
}

apt_offers() { have apt-get && apt_update && apt-cache show "$1" &>/dev/null; }

apt_install() {
  have apt-get || fail "please install, then run this again: $*"
  say "Installing with apt-get: $*"
  apt_update
  # --no-remove: Debian's rustc-web conflicts with its rustc and rustup, which are the user's to give up.
  apt_get install -qq --no-remove --no-install-recommends "$@" >/dev/null
}

# need_commands command:package...
need_commands() {
  local pair missing=()
  for pair in "$@"; do have "${pair%%:*}" || missing+=("${pair#*:}"); done
  [[ ${#missing[@]} == 0 ]] || apt_install "${missing[@]}"
}

rust_wanted() { sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' Cargo.toml; }

rust_is_recent() {
  local found
  found=$(rustc --version 2>/dev/null | cut -d. -f2)
  [[ ${found:-0} -ge $(rust_wanted) ]]
}

rust_has_source() { [[ -f $(rustc --print sysroot)/lib/rustlib/src/rust/library/Cargo.lock ]]; }
rust_has_linters() { cargo clippy --version &>/dev/null && cargo fmt --version &>/dev/null; }

# Takes the latest stable Rust for this build alone: the user's default toolchain is theirs to change.
use_rustup_stable() {
  have rustup || return 1
  RUSTUP_TOOLCHAIN=stable RUSTUP_AUTO_INSTALL=0 rust_is_recent || {
    say "Installing with rustup: the latest stable Rust, as this needs 1.$(rust_wanted) or later"
    rustup toolchain install stable --profile minimal --no-self-update >&2 || return 1
  }
  export RUSTUP_TOOLCHAIN=stable
  rust_is_recent
}

use_own_rust() {
  rust_is_recent || use_rustup_stable || return 1
  rust_has_source && rust_has_linters && return
  have rustup || return 1
  say "Installing with rustup: rust-src clippy rustfmt"
  rustup component add rust-src clippy rustfmt && rust_has_source
}

ask_for_rust() {
  local cure="install it from https://rustup.rs"
  have rustup && cure="run 'rustup update stable && rustup component add --toolchain stable rust-src clippy rustfmt'"
  fail "needs Rust 1.$(rust_wanted) or later with its source: $cure, then run this again"
}

use_debian_rust() {
  # Ubuntu has apt-get too, but not these packages.
  dpkg -s rustc-web &>/dev/null || apt_offers rustc-web || ask_for_rust
  local packages=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web) tool
  [[ $(dpkg -s "${packages[@]}" 2>/dev/null | grep -c '^Status: install ok installed') == "${#packages[@]}" ]] ||
    apt_install "${packages[@]}"
  # Debian's rust-lld is a link to the lld of the LLVM that its rustc was built with.
  local lld
  lld=lld-$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  need_commands "$lld:$lld"
  # rustup's shims come first on PATH, and cargo looks for its subcommands in CARGO_HOME unless that is on PATH.
  mkdir -p "$TOOLS/debian"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$TOOLS/debian/$tool"
  done
  export PATH=$TOOLS/debian:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin RUSTC=/usr/bin/rustc
}

need_rust() {
  # On Windows, Rust links with Visual Studio's tools or with its own.
  is_windows || need_commands cc:build-essential
  if [[ ${GLASSBOX_RUST:-} == debian ]] || ! use_own_rust; then use_debian_rust; fi
}

need_node_modules() {
  need_commands node:nodejs npm:npm
  node -e 'process.exit(process.getBuiltinModule ? 0 : 1)' || fail "needs Node 20.16 or later, not $(node --version)"
  [[ -f node_modules/.package-lock.json ]] && npm ls --silent >/dev/null && return
  say "Installing the npm packages"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund
}

need_browsers() {
  local wanted=()
  [[ -n ${GLASSBOX_CHROMIUM:-} ]] || have google-chrome || wanted+=(chromium:chromium)
  [[ -n ${GLASSBOX_FIREFOX:-} ]] || have firefox || wanted+=(firefox-esr:firefox-esr)
  # WebKitGTK is Safari's engine. It has no headless mode, so it draws on a virtual screen.
  if [[ $(uname) == Linux ]]; then
    [[ -n ${GLASSBOX_WEBKIT:-} ]] || wanted+=(WebKitWebDriver:webkit2gtk-driver)
    wanted+=(Xvfb:xvfb)
  fi
  need_commands ${wanted[@]+"${wanted[@]}"}
}

# need_python <list>: the packages of tests/<list>, in a Python of the project's own.
need_python() {
  local list=$1 wanted
  [[ $GLASSBOX_PYTHON == "$TOOLS"/* ]] || return 0
  # One list includes another.
  wanted=$(cat tests/requirements*.txt)
  [[ -f $TOOLS/python/$list && $(<"$TOOLS/python/$list") == "$wanted" ]] && return
  need_commands python3:python3
  say "Installing the packages of tests/$list into $TOOLS/python"
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
  python3 -m venv "$TOOLS/python"
  "$OWN_PYTHON" -m pip install --quiet --disable-pip-version-check --no-compile -r "tests/$list"
  echo "$wanted" >"$TOOLS/python/$list"
}

# The tests hand exported kernels to compilers, and exported files and recipes to Python programs.
need_test_tools() {
  need_browsers
  need_commands gcc:gcc gfortran:gfortran
  need_python "${1:-requirements.txt}"
}
