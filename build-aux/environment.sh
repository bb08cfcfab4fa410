# shellcheck shell=bash
# Finds or makes a place that has GIMP 3 and the tools: the host, or else a Debian 13 root.

ROOT=${XDG_CACHE_HOME:-$HOME/.cache}/gimp-distance-tools/root
SYSTEM_PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin

say() { printf '%s\n' "$*" >&2; }

fail() {
  say "dev: $*"
  exit 1
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "this step needs root, and there is no sudo. As root, run: $*"
  fi
}

# Prints those of the named packages that the dpkg database in $1 does not list as installed.
missing_packages() {
  local database=$1
  shift
  comm -23 <(printf '%s\n' "$@" | sort -u) \
    <(dpkg-query --admindir="$database" -Wf '${db:Status-Status} ${Package}\n' |
      sed -n 's/^installed //p' | sort -u)
}

# Installs what is missing. $1 is the system's top folder: empty for the host.
install_packages() {
  local top=$1 missing enter=()
  shift
  mapfile -t missing < <(missing_packages "$top/var/lib/dpkg" "$@")
  [ ${#missing[@]} -gt 0 ] || return 0

  say "Installing in ${top:-this system}: ${missing[*]}"
  if [ -n "$top" ]; then
    enter=(bwrap --bind "$top" / --dev /dev --proc /proc --chdir / --unsetenv TMPDIR
      --ro-bind-try /etc/resolv.conf /etc/resolv.conf --ro-bind-try /etc/hosts /etc/hosts)
  fi
  as_root "${enter[@]}" env PATH=$SYSTEM_PATH LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive sh -c \
    "apt-get update -qq && apt-get install -qq --no-install-recommends ${missing[*]}" >&2 </dev/null
}

host_has_gimp_3() {
  gimp-console --version 2>/dev/null | grep -q ' 3\.[0-9]'
}

host_offers_gimp_3() {
  host_has_gimp_3 || grep -qE '^(1[3-9]|trixie|forky)' /etc/debian_version 2>/dev/null
}

make_root() {
  say "This system has no GIMP 3, so a Debian 13 root that has one goes in $ROOT."
  say "That is done once, and takes about 3 GB and a few minutes."
  install_packages "" mmdebstrap bubblewrap debian-archive-keyring
  mkdir -p "$(dirname "$ROOT")"
  as_root rm -rf --one-file-system "$ROOT.new"
  as_root mmdebstrap --quiet --variant=apt trixie "$ROOT.new" >&2 </dev/null
  as_root mv "$ROOT.new" "$ROOT"
}

# Replaces this process with a command in the root. Only the system's folders are the root's.
exec_in_root() {
  local mounts=() path
  for path in usr etc var/lib var/cache; do mounts+=(--bind "$ROOT/$path" "/$path"); done
  for path in bin sbin lib lib64; do mounts+=(--symlink "usr/$path" "/$path"); done
  for path in /etc/passwd /etc/group /sys; do mounts+=(--ro-bind-try "$path" "$path"); done
  for path in /tmp /var/tmp /run/user "$HOME" "${TMPDIR:-/tmp}" "$(dirname "$PROJECT")" \
    "$PROJECT" "$PWD"; do
    case $path in
      / | /usr | /usr/bin | /usr/lib | /etc | /var) ;;
      *) mounts+=(--bind-try "$path" "$path") ;;
    esac
  done
  exec bwrap --die-with-parent "${mounts[@]}" --dev /dev --proc /proc --chdir "$PWD" \
    --unsetenv PYTHONPATH --unsetenv PYTHONHOME --unsetenv LD_LIBRARY_PATH "$@"
}

# Returns where GIMP 3 and the tools are. To get there it may start ./dev anew with "$@".
enter_environment() {
  local packages
  [ -z "${DT_ENVIRONMENT:-}" ] || return 0
  mapfile -t packages < <(grep -v '^#' "$PROJECT/build-aux/packages.txt" | xargs -n 1)

  if host_offers_gimp_3; then
    if command -v apt-get >/dev/null; then install_packages "" "${packages[@]}"; fi
    # GIMP's Python plug-ins need the system's Python, not a version manager's.
    export DT_ENVIRONMENT=host PATH=/usr/bin:$PATH
    return 0
  fi

  command -v apt-get >/dev/null ||
    fail "GIMP 3 was not found. Install it and the likes of build-aux/packages.txt."
  [ -d "$ROOT" ] || make_root
  install_packages "" bubblewrap
  install_packages "$ROOT" "${packages[@]}"
  exec_in_root env DT_ENVIRONMENT=root PATH=$SYSTEM_PATH LANG=C.UTF-8 "$PROJECT/dev" "$@"
}
