version: 1
tests:
  - name: plans have their limits
    steps:
      - {request: GET /api/orders, claims: {org: acme}, repeat: 5, expect: {verdict: allowed, wouldRefuse: ""}}
      - {request: GET /api/orders, claims: {org: acme}, repeat: 5, expect: {wouldRefuse: stricter, headers: {X-RateLimit-Remaining: 0}}}
      - request: GET /api/orders
        claims: {org: acme}
        after: 15s
        expect: {verdict: refused, policy: api, status: 429, route: /api/*, tenant: acme, tier: free, headers: {Retry-After: 45}}
      - {request: GET /api/orders, claims: {org: acme}, after: 45s, repeat: 30, every: 6s, expect: allowed}
      - {request: GET /api/orders, claims: {org: hooli, plan: pro}, repeat: 100, expect: {tier: pro, status: 200}}
  - name: strangers stay out
    steps:
      - {request: GET /api/orders, expect: {verdict: denied, status: 401}}
      - {request: GET /, address: 198.51.100.9, expect: denied}
  - name: only failed logins count
    steps:
      - {request: POST /login, body: {user: ann}, repeat: 9, expect: allowed}
      - {request: POST /login, body: {user: ann}, answerStatus: 401, repeat: 2, expect: allowed}
      - {request: POST /login, body: '{"user": "ann"}', expect: refused}
  - name: a room has one socket
    steps:
      - {request: GET /live, websocket: true, headers: {X-Room: a}, lasts: 1h, expect: {status: 101}}
      - {request: GET /live, websocket: true, headers: {X-Room: a}, after: 59m, expect: refused}
      - {request: GET /live, websocket: true, headers: {X-Room: a}, after: 1m, expect: allowed}
  - name: the month ends
    start: 2026-01-31T23:00:00Z
    steps:
      - {request: GET /export, repeat: 3, expect: allowed}
      - {request: GET /export, expect: {headers: {Retry-After: 3600}}}
      - {request: GET /export, after: 1h, expect: allowed}
