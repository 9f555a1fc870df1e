id: proxy
kind: transport
api: 1
name: Proxy
description: Sends every connection through an HTTP CONNECT or SOCKS proxy, such as Tor.
activeWhen: { proxyEnabled: true, proxyType: [1, 2, 3, 4] }
settings:
  proxyEnabled:
    type: boolean
    default: false
    label: Use a proxy
    help: Takes a proxy type too. While the proxy is down, nothing goes direct.
  proxyType:
    type: integer
    default: 0
    max: 4
    choices:
      0: None (direct)
      1: HTTP CONNECT
      2: SOCKS4
      3: SOCKS4a
      4: SOCKS5
    label: Proxy type
    help: For Tor, choose SOCKS5. Plain SOCKS4 looks names up on this machine; the others never do.
  proxyHost:
    type: string
    default: ""
    checks:
      - pattern: "^([\\w.-]*|\\[?[0-9A-Fa-f.]*:[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*\\]?)$"
        error: bad_host
        message: takes a name or an address alone, without a scheme or a port
    requiredWhen: { proxyEnabled: true }
    label: Proxy host
    help: A name or an IP address. Tor on this machine is 127.0.0.1.
  proxyPort:
    type: integer
    default: 1080
    min: 1
    max: 65535
    label: Proxy port
    help: Tor listens on 9050.
  proxyUser:
    type: string
    default: ""
    maxLength: 255
    label: Proxy user
    help: For HTTP CONNECT and SOCKS5. Leave it empty if the proxy asks for no login.
  proxyPass:
    type: string
    default: ""
    maxLength: 255
    secret: true
    label: Proxy password
    help: Sent only with a proxy user.
  proxyBypass:
    type: string
    default: "*.local,192.168.*,10.*,127.0.0.1"
    label: Hosts to reach directly
    help: Patterns with commas between. A star may stand at the start or at the end of one.
