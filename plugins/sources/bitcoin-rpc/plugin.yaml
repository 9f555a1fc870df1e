id: bitcoin-rpc
kind: source
api: 1
name: Bitcoin Core
description: Height and fee from your own node.
provides: [blockHeight, feeRate]
rank: 5
activeWhen: { bitcoinRpcEnabled: true }
settings:
  bitcoinRpcEnabled:
    type: boolean
    default: false
    label: Read your own node
    help: It takes the place of the BTClock feed. A node has no prices, so switch on a source for those.
  bitcoinRpcUrl:
    type: string
    default: http://127.0.0.1:8332
    checks:
      - {
          pattern: "^https?://[^\\s@/][^\\s@]*$",
          error: bad_scheme,
          message: "must have the form http://HOST:PORT, without a user or password",
        }
    label: RPC address
    help: Set it first, since the password and the cookie file are kept for this address alone.
  bitcoinRpcUser:
    type: string
    default: ""
    label: RPC user
    help: Best a user of its own, limited by rpcwhitelist.
  bitcoinRpcPass:
    type: string
    default: ""
    secret: true
    tiedTo: bitcoinRpcUrl
    label: RPC password
    help: It is used in preference to the cookie file.
  bitcoinRpcCookie:
    type: string
    default: ""
    maxLength: 1024
    hostOnly: true
    # Not secret in itself, but so a client that changes the address cannot have the cookie sent there.
    secret: true
    tiedTo: bitcoinRpcUrl
    label: Cookie file
    help: The full path of the node's .cookie, in place of a user and password.
