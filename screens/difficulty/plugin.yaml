id: difficulty
kind: screen
api: 1
name: Difficulty adjustment
description: The blocks, and roughly the time, until the mining difficulty is next adjusted.
needs: [blockHeight]
screen: { id: 1002, enabled: false }
