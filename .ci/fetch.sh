# shellcheck shell=bash
# Ways to download that outlast a dropped connection. Each client keeps what it has got, so a later try has less to do.

readonly tries=5

# Runs a command until it works, or fails with output that the pattern does not match.
retry_on() {
  local pattern=$1 try log status
  shift
  log=$(mktemp)
  for ((try = 1; ; try++)); do
    status=0
    "$@" | tee "$log" || status=$?
    if ((status == 0 || try == tries)) || [[ ! $(<"$log") =~ $pattern ]]; then
      rm "$log"
      return "$status"
    fi
    echo "'$*' failed on try $try of $tries; trying again" >&2
    sleep $((try * ${CI_PAUSE:-3}))
  done
}

# For a command that only downloads and installs, so that any failure is worth another try.
persist() {
  retry_on '^' "$@"
}

# Maven downloads as it goes. It is run again after a failed download, and never after a failed check or test.
maven() {
  retry_on $'ERROR[^\n]*Could not transfer (artifact|metadata)' mvn -B -ntp "$@"
}

# Installs those of the named Debian packages that are missing, which needs root.
debian_packages() {
  local package missing=()
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  if ((${#missing[@]})); then
    persist apt-get update -qq --error-on=any
    DEBIAN_FRONTEND=noninteractive persist apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
  fi
}

# Installs a folder's locked npm packages. The lock holds their checksums, so a cached copy is as good as a new one.
node_packages() {
  if [ ! "$1/node_modules/.package-lock.json" -nt "$1/package-lock.json" ]; then
    persist npm --prefix "$1" ci --prefer-offline --ignore-scripts --no-audit --no-fund --fetch-timeout=120000
  fi
}

# Waits for each of the background jobs, and fails if any did.
wait_for_all() {
  local job status=0
  for job; do
    wait "$job" || status=$?
  done
  return "$status"
}
