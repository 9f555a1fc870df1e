id: it8951
kind: display
api: 1
name: IT8951
description: Draws on a panel behind an IT8951 board, such as Waveshare's large HATs, over USB.
defaultTarget: auto
options:
  mirror:
    type: boolean
    default: false
    help: Flips left and right, as the 10.3 inch glass panel needs.
  vcom:
    type: number
    default: 0
    min: -5
    max: 0
    unit: V
    help: The voltage printed on the panel's ribbon, such as -1.48. 0 leaves the board's own.
  library:
    type: string
    default: ""
    help: The file of libusb, if it is not in a usual place. For an sg node, a library with ioctl.
