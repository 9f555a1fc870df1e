#!/bin/sh
# An inkblock kiosk. A tar archive of Deno and the clock follows this script, which unpacks it once
# and then becomes the clock, so that signals need no passing on.
export INKBLOCK_KIOSK_LABEL='@LABEL@'
export INKBLOCK_KIOSK_FILE="$0"
name=@NAME@

fail() {
  echo "error: $*" >&2
  exit 1
}

# Fails unless only this user and the system can change what is in the current folder. A folder
# above it may be open to all if it is sticky, as /tmp is.
refuse_shared_folder() {
  user=$(id -u)
  system=$(ls -ldn / | awk '{ print $3 }')
  # Many systems give each user a group of their own, and let it write.
  own_group=
  [ "$(id -gn 2>/dev/null)" != "$(id -un 2>/dev/null || echo :)" ] || own_group="-o -group $(id -g)"
  closed="( ! -perm -002 ( ! -perm -020 $own_group ) )"
  test="-user $user $closed"
  folder=$PWD
  while [ "$folder" != / ]; do
    [ -n "$(find "$folder" -prune $test)" ] ||
      fail "Another user could change $folder: set INKBLOCK_CACHE_DIR to a folder of your own"
    test="( -user $user -o -user 0 -o -user $system ) ( $closed -o -perm -1000 )"
    folder=$(dirname "$folder")
  done
}

# The folder gets its name only when it is whole and on the disk. Of two that race, one wins.
unpack() {
  draft=$(mktemp -d "$name.XXXXXX") || fail "Cannot write in $PWD: set INKBLOCK_CACHE_DIR"
  trap 'rm -rf "$draft"' EXIT
  trap 'exit 1' HUP INT TERM
  tail -n +@FIRST_PAYLOAD_LINE@ | tar -xzo --no-same-permissions -f - -C "$draft" 2>/dev/null ||
    fail "Cannot unpack $0 into $PWD: the file is damaged, or the disk is full"
  sync -f "$draft" 2>/dev/null || sync
  mv "$draft/$name" . 2>/dev/null || [ -d "$name" ] || fail "Cannot unpack $0 into $PWD"
}

cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
cache=${INKBLOCK_CACHE_DIR:-${cache:+$cache/inkblock}}
home=$(
  exec <"$0"
  PATH=$PATH:/usr/bin:/bin
  umask 077
  cache=${cache:-${TMPDIR:-/tmp}/inkblock-$(id -u)}
  { mkdir -p -- "$cache" && CDPATH= cd -P -- "$cache"; } 2>/dev/null ||
    fail "Cannot use the folder $cache: set INKBLOCK_CACHE_DIR to another"
  refuse_shared_folder
  [ -d "$name" ] || unpack
  (cd -P "$name" && refuse_shared_folder) || exit 1
  touch -c "$name"
  printf %s "$PWD/$name"
) || exit 1

export DENO_DIR="$home/cache" DENO_NO_UPDATE_CHECK=1
exec "$home/deno" run -A --cached-only --config "$home/app/deno.json" "$home/app/main.ts" "$@"
