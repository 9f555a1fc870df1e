id: web
kind: service
api: 1
name: Web page
description: The page at / that shows the live clock.
