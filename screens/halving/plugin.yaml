id: halving
kind: screen
api: 1
name: Halving countdown
description: How long until the block subsidy halves.
needs: [blockHeight]
screen: { id: 4 }
settings:
  useBlkCountdown:
    type: boolean
    default: true
    group: Chain screens
    label: Count the halving in blocks
    help: When off, it counts years, days, hours and minutes, at ten minutes a block.
