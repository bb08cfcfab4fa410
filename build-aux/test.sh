# shellcheck shell=bash
# The suites of "./dev test". Each leaves JUnit reports, which are added up at the end.

REPORTS=$BUILD/reports

meson_suite() {
  local name=$1
  shift
  LOCPATH=$BUILD/locale meson test -C "$BUILD/$name" --no-rebuild --print-errorlogs "$@" || status=1
  cp "$BUILD/$name/meson-logs/testlog.junit.xml" "$REPORTS/$name.xml"
}

pytest_suite() {
  LOCPATH=$BUILD/locale run python3 "$PROJECT/tests/support/launch.py" "$1" \
    --junit-xml="$REPORTS/$1.xml" || status=1
}

# Tests of translations and decimal commas need these, whatever the system has.
make_locales() {
  local name
  mkdir -p "$BUILD/locale"
  for name in de_DE fr_FR; do
    [ -d "$BUILD/locale/$name.UTF-8" ] || localedef -i $name -f UTF-8 "$BUILD/locale/$name.UTF-8"
  done
}

run_suites() {
  local suite status=0
  [ $# -gt 0 ] || set -- core sanitizers gimp ui
  build_main
  make_locales
  rm -rf "$REPORTS"
  mkdir "$REPORTS"

  for suite; do
    say "== $suite"
    case $suite in
      core) meson_suite main ;;
      sanitizers)
        build_sanitized address address,undefined
        meson_suite address
        build_sanitized thread thread
        meson_suite thread --suite threads
        ;;
      gimp | ui) pytest_suite "$suite" ;;
      *) fail "there is no suite \"$suite\". Choose from: core sanitizers gimp ui" ;;
    esac
  done

  python3 "$PROJECT/build-aux/count_tests.py" "$REPORTS"/*.xml || status=1
  return $status
}
