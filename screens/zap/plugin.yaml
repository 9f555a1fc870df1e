id: zap
kind: screen
api: 1
name: Zap
description: The amount of a zap, over whatever was showing.
needs: [zap]
screen: { overlay: true }
reads: [useSatsSymbol]
settings:
  scrnRestoreZap:
    type: boolean
    default: true
    group: Nostr
    label: Go back after a zap
    help: A zap shows for 8 seconds. When off, it stays until someone changes the screen.
