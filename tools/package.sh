# shellcheck shell=bash
# What is published. Each function needs dist/ built.

PACKAGES=build/packages

stage_widget() {
  [[ -f dist/lib/widget.js ]] || fail "there is no dist/ yet: run ./build.sh first"
  cp dist/lib/widget.js python/glassbox/
}

maturin() {
  stage_widget
  MATURIN_NO_MISSING_BUILD_BACKEND_WARNING=1 "$GLASSBOX_PYTHON" -m maturin "$@"
}

# It takes the engine as `./build.sh test` compiled it, and so needs only seconds after that.
build_quick_wheel() {
  maturin build --locked --profile dev --features as-tested --out "${1:-build/wheel}"
}

# package_all [options of `maturin build`]
package_all() {
  local version
  version=$(node --print 'require("./package.json").version')
  say "Packaging $version into $PACKAGES/"
  rm -rf $PACKAGES
  mkdir -p $PACKAGES
  "$GLASSBOX_PYTHON" -c 'import shutil, sys; shutil.make_archive(sys.argv[1], "zip", "dist")' \
    "$PACKAGES/glassbox-site-$version"
  npm pack --silent --ignore-scripts --pack-destination $PACKAGES >/dev/null
  maturin sdist --out $PACKAGES
  maturin build --locked --release --strip --out $PACKAGES "$@"
  ls $PACKAGES
}
