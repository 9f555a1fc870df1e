id: json
kind: source
api: 1
name: Any number
description: Reads one number from a URL that answers with JSON.
provides: [jsonNumber]
examples: { jsonNumber: 21.5 }
activeWhen: { jsonUrl: { changed: true } }
settings:
  jsonUrl:
    type: string
    default: ""
    maxLength: 1024
    checks:
      - pattern: "^(https?://\\S+)?$"
        error: bad_scheme
        message: must start with https:// or http://
    label: URL
    help: Giving one adds a screen that shows a number from it.
  jsonPath:
    type: string
    default: ""
    label: Path to the number
    help: Keys and indexes with dots between, such as data.0.price. -1 is a list's last entry. Empty is the whole reply.
  jsonHeader:
    type: string
    default: ""
    maxLength: 1024
    secret: true
    tiedTo: jsonUrl
    checks:
      - pattern: "^([\\w-]+: *[ -~]+)?$"
        error: bad_header
        message: "must have the form Name: value"
    label: Header
    help: "One header to send, such as Authorization: Bearer KEY. It is kept for this URL alone."
  jsonPollSec:
    type: integer
    default: 300
    min: 5
    max: 86400
    unit: s
    label: Time between readings
    help: The number is marked stale after three readings have been missed.
