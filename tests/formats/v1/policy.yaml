version: 1
description: Ein Beispiel für Version 1
tenant: header:X-Tenant
token: [bearer, query:token]
exempt: [10.0.0.0/8]
blocked: [2001:db8:bad::/48]
ipv6Prefix: 56
headers: both
cors:
  origins: [https://app.example.com]
  credentials: true
  preflights: answer
  maxAge: 5m
tierClaim: plan
defaultTier: free
tiers:
  free:
    limits:
      api: 3
  pro:
    from: 100
    members: [acme, "007"]
    limits:
      api: 1000
responses:
  slow:
    status: 503
    headers:
      X-Why: ${policy}
    body:
      error: Slow down, ${tenant}
    close:
      code: 4006
      reason: Over ${limit}
policies:
  api:
    algorithm: sliding-window
    limit: 100
    window: 1h
    key: tenant
    limitClaim: limits.api
    overrides:
      globex: unlimited
  login:
    algorithm: fixed-window
    limit: 2
    window: 10m
    key: [ip, header:X-Api-Key]
    response: slow
    onStoreFault: refuse
  search:
    algorithm: token-bucket
    limit: 10
    window: 1h
    burst: 20
    delayAfter: 15
    key: param:index|lower
    scope: region
  load:
    algorithm: decay
    limit: 500
    window: 10m
    key: ip
    cost:
      bodyField: method
      messageField: command
      default: 600
      values:
        sign: 30000
    refusalCost: 60
    warning:
      at: 400
      cost: 6
      bodyFields:
        warning: load
  sockets:
    algorithm: concurrency
    limit: 5
    key: tenant
  documents:
    algorithm: concurrency
    limit: 4
    key: tenant
    distinct: document
  trial:
    algorithm: fixed-window
    limit: 1
    window: 1h
    key: everyone
    shadow: true
routes:
  - path: /login
    methods: [POST]
    policies: [login]
  - path: /search/:index
    policies: [search, trial]
  - path: /rpc
    policies: [load]
    messages:
      - policies: [load]
  - path: /docs/*
    protocol: websocket
    framing: y-websocket
    policies: [sockets, documents]
    messages:
      - kinds: [update]
        policies: [api]
  - path: /billing/*
    hosts: ["*.example.com"]
    requireToken: true
    upstream: billing
    policies: [api]
  - path: /*
    policies: [api]
