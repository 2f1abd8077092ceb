version: 1
tokens:
  0f35d0ae14518b96bd6d3fec3ca15801fd58c9e048b1ccdea11a71378f2acdc9:
    sub: Zoë
    plan: pro
    limits:
      api: 42
  9bdf10a691a1cfda89d9ff66629d1609ab176cec9b6a3146a8929f28937a9fce:
    sub: bob
    exp: 1700000000
