id: bitaxe
kind: source
api: 1
name: Bitaxe
description: Hashrate and best difficulty from a Bitaxe or NerdQAxe on your network.
provides: [bitaxe]
rank: 10
activeWhen: { bitaxeEnabled: true }
settings:
  bitaxeEnabled:
    type: boolean
    default: false
    label: Read a Bitaxe
    help: Adds screens for its hashrate and best difficulty. A NerdQAxe works too.
  bitaxeHostname:
    type: string
    default: bitaxe1
    label: Host
    help: The miner's name or address. Behind a proxy, add it to the hosts to reach directly.
  bitaxePollSec:
    type: integer
    default: 10
    min: 5
    max: 300
    unit: s
    label: Time between readings
    help: The figures are marked stale after three readings have been missed.
