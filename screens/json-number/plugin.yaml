id: json-number
kind: screen
api: 1
name: Any number
description: Shows the number that the JSON source reads.
needs: [jsonNumber]
activeWhen: { jsonUrl: { changed: true } }
screen: { id: 1003 }
settings:
  jsonLabel:
    type: string
    default: MY/NUMBER
    maxLength: 32
    label: Label
    help: The words in the first panel. A slash parts two lines.
  jsonUnit:
    type: string
    default: ""
    maxLength: 32
    label: Unit
    help: The words in the last panel, if any.
  jsonDecimals:
    type: integer
    default: 2
    max: 8
    label: Decimals
    help: At most this many are shown; fewer if the number has fewer or the row is full.
