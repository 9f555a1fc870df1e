id: inkplate
kind: display
api: 1
name: Inkplate
description: Draws on an Inkplate in peripheral mode, over USB serial.
options:
  model:
    type: string
    default: "6"
    choices: ["4tempera", "5", "5v2", "6", "6flick", "6plus", "10"]
    help: Which Inkplate it is, since none tells its size. For another one, give size instead.
