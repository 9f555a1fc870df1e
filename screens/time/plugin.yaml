id: time
kind: screen
api: 1
name: Time
description: The date and the time of day.
screen: { id: 3, tickSeconds: 60 }
settings:
  hideLeadZero:
    type: boolean
    default: false
    label: Hide the leading zero
    help: Shows 7:05 for 07:05.
