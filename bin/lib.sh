# Shared by the scripts beside it, which set $root first.

# need COMMAND:PACKAGE... installs the Debian package of each command or folder that is missing, and says so first.
need() {
  missing=
  for pair in "$@"; do
    command -v "${pair%%:*}" >/dev/null 2>&1 || { [ -z "${pair%%/*}" ] && [ -d "${pair%%:*}" ]; } ||
      missing="$missing ${pair#*:}"
  done
  [ -n "$missing" ] || return 0
  as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  if command -v apt-get >/dev/null 2>&1 && command -v ${as_root:-true} >/dev/null 2>&1; then
    echo "Installing with apt-get:$missing" >&2
    # One stale source fails the update without keeping these packages from installing.
    $as_root apt-get update -qq >&2 || true
    # shellcheck disable=SC2086 # a list of packages
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null &&
      return 0
  fi
  echo "Cannot install here. Install these yourself and run this again:$missing" >&2
  exit 1
}

need_jdk() {
  javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac
  version=$("$javac" -version 2>&1 | sed -n 's/^javac \([0-9]*\).*/\1/p')
  if [ "${version:-0}" -lt 17 ]; then
    echo "Building needs a JDK 17 or later. Install one (apt-get install default-jdk-headless) or set JAVA_HOME." >&2
    exit 1
  fi
}
