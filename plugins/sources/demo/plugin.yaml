id: demo
kind: source
api: 1
name: Demo
description: Made-up figures, to try the clock without a network.
provides: [blockHeight, feeRate, prices, pool, bitaxe]
needs: [currencies]
simulated: true
flags:
  demo: show made-up figures, marked DEMO, and dial no feed
activeWhen: { --demo: true }
