id: relay
kind: service
api: 1
name: Nostr relay
description: A Nostr relay, configured like nostream. Beside a clock it feeds other clocks.
essential: true
activeWhen: { --relay: true }
needs: [blockHeight, feeRate, prices]
flags:
  relay: run a Nostr relay beside the clock, and feed other clocks through it
commands:
  relay:
    help: run the Nostr relay alone, or import, export or benchmark its events
    module: commands/mod.ts
