id: ticker
kind: screen
api: 1
name: Ticker
description: The price of one bitcoin.
needs: [prices]
screen:
  id: 20
  variants: currencies
  throttle: { fact: prices, setting: minSecPriceUpd }
settings:
  suffixPrice:
    type: boolean
    default: false
    group: Prices
    label: Short prices
    help: Shows $78.3K for $78280. A price too long for the row is always shortened.
  mowMode:
    type: boolean
    default: false
    group: Prices
    label: Mow mode
    help: Shows the price in millions, such as $0.078M.
  suffixShareDot:
    type: boolean
    default: false
    group: Prices
    label: Point shares a panel
    help: In a shortened price or market cap, the point joins the digit before it and frees a panel.
