id: web
kind: service
api: 1
name: Web page
description: The page at / with the live clock and its settings, and the clock alone at /kiosk.
