policies:
  failures:
    algorithm: sliding-window
    limit: 1
    window: 10m
    key: body:user|lower
    countStatus: 401
    ban: { for: 1h, growth: 2 }
  tokens:
    algorithm: token-bucket
    limit: 1
    window: 1d
    burst: 1000
    key: everyone
    cost: { answerFields: [{ paths: usage.total, weights: { "large-*": 2 } }], reserveField: max_tokens }
routes:
  - { path: /login, policies: failures }
  - { path: /chat, policies: tokens }
