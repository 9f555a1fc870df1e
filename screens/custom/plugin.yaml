id: custom
kind: screen
api: 1
name: Custom text
description: The owner's own words and icons, until the rotation's next step.
needs: [customCells]
screen: { overlay: true }
