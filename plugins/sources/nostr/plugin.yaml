id: nostr
kind: source
api: 1
name: Nostr relay
description: The one connection to a Nostr relay, which the feed and the zaps share.
activeWhen:
  - { nostrRelay: { not: "" }, dataSource: 2, --demo: false }
  - { nostrRelay: { not: "" }, nostrZapNotify: true }
settings:
  nostrRelay:
    type: string
    default: wss://relay.primal.net
    checks:
      - { pattern: "^(wss?://\\S+)?$", error: bad_scheme, message: must start with wss:// or ws:// }
    restart: true
    group: Nostr
    label: Relay
    help: Where the Nostr feed and zaps are read. Empty turns both off.
