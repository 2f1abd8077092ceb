version: 1
tenant: claim:org
tierClaim: plan
defaultTier: free
tiers: {free: {}, pro: {limits: {api: 100}}}
blocked: [198.51.100.0/24]
policies:
  api: {algorithm: sliding-window, limit: 10, window: 1m, key: tenant}
  stricter: {algorithm: sliding-window, limit: 5, window: 1m, key: tenant, shadow: true}
  login: {algorithm: fixed-window, limit: 2, window: 10m, key: body:user, countStatus: [401]}
  open: {algorithm: concurrency, limit: 1, key: header:X-Room}
  monthly: {algorithm: calendar, limit: 3, period: month, key: ip}
routes:
  - {path: /login, methods: POST, policies: login}
  - {path: /live, policies: open}
  - {path: /export, policies: monthly}
  - {path: /api/*, policies: [api, stricter], requireToken: true}
