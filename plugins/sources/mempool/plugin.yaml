id: mempool
kind: source
api: 1
name: mempool
description: Height and fee from mempool.space, or from your own instance.
provides: [blockHeight, feeRate, prices]
needs: [currencies]
rank: 30
standby: true
activeWhen:
  - { dataSource: 1, ceEndpoint: { changed: false } }
  - { dataSource: 1, ceEndpoint: "" }
settings:
  mempoolInstance:
    type: string
    default: mempool.space
    restart: true
    group: Data source
    label: mempool instance
    help: Its host, with the port if it has one of its own.
  mempoolSecure:
    type: boolean
    default: true
    restart: true
    group: Data source
    label: mempool with TLS
    help: Uses wss:// for the mempool instance.
