id: zaps
kind: source
api: 1
name: Zaps
description: Listens for Lightning payments to a Nostr key, and checks each receipt.
activeWhen: { nostrZapNotify: true }
reads: [nostrRelay]
settings:
  nostrZapNotify:
    type: boolean
    default: false
    group: Nostr
    label: Show zaps
    help: Shows the amount of each zap to the key below.
  nostrZapPubkey:
    type: string
    default: b5127a08cf33616274800a4387881a9f98e04b9c37116e92de5250498635c422
    checks: &key
      - { pattern: "^(.{64})?$", error: bad_length, message: must be 64 hex digits (not an npub) }
      - { pattern: "^[0-9a-f]*$", error: bad_hex, message: must be lower-case hex }
    group: Nostr
    label: Zapped key
    help: The public key, in hex, whose zaps are shown.
  nostrZapProvider:
    type: string
    default: ""
    checks: *key
    hostOnly: true
    group: Nostr
    label: Wallet provider's key
    help: The key that signs the receipts. Empty looks it up through the profile's Lightning address.
