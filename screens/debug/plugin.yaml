id: debug
kind: screen
api: 1
name: Debug
description: The clock's address, name, memory, version and uptime, until it is switched off again.
needs: [diagnostics]
screen: { overlay: true }
