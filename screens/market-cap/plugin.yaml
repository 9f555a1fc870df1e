id: market-cap
kind: screen
api: 1
name: Market Cap
description: The price times the supply.
needs: [prices, blockHeight]
screen:
  id: 30
  variants: currencies
  throttle: { fact: prices, setting: minSecPriceUpd }
reads: [suffixShareDot]
settings:
  mcapBigChar:
    type: boolean
    default: true
    group: Chain screens
    label: Large figures for market cap and supply
    help: Shows $1.02T. When off, every digit is shown, three to a panel.
