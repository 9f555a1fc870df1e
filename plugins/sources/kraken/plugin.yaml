id: kraken
kind: source
api: 1
name: Kraken
description: Prices from the Kraken exchange.
provides: [prices]
needs: [currencies]
rank: 20
activeWhen:
  - { dataSource: 1, ceEndpoint: { changed: false } }
