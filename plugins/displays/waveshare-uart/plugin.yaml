id: waveshare-uart
kind: display
api: 1
name: Waveshare UART
description: Draws on Waveshare's 4.3 inch e-paper UART module, through a USB serial adapter.
