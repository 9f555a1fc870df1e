id: light-sensor
kind: source
api: 1
name: Light sensor
description: Reads the light in the room from a Linux IIO sensor, for the frontlight.
provides: [lightLevel]
activeWhen: { lightSensor: { changed: true } }
settings:
  lightSensor:
    type: string
    default: ""
    maxLength: 1024
    hostOnly: true
    label: Folder of the light sensor
    help: /sys/bus/iio/devices takes the first light sensor there is, and a folder inside it that one.
