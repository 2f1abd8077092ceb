version: 1
listen:
  - "127.0.0.1:8080"
  - address: "127.0.0.1:8443"
    certificateFile: tls/chain.pem
    keyFile: tls/key.pem
  - address: "127.0.0.1:8081"
    decides: true
upstreams:
  default: http://127.0.0.1:3000
  billing:
    url: https://billing.example.com/v2
    host: client
    serverName: billing.example.net
    caFile: tls/ca.pem
policy: policy.json
stateFolder: state
trustedProxies: [10.0.0.0/8]
jwt:
  secretFile: secrets/jwt
  keyFiles: [keys/a.pem]
  jwksUrl: https://auth.example.com/jwks
  jwksRefresh: 5m
  issuer: [https://auth.example.com]
  audience: [api]
  leeway: 30s
opaqueTokens:
  url: https://auth.example.com/session
  timeout: 2s
  keepFor: 2m
  onFault: refuse
redis:
  url: redis+sentinel://127.0.0.1:26379/main/2
  passwordFile: secrets/redis
  timeout: 100ms
  prefix: shop
admin:
  address: "127.0.0.1:9090"
  tokenFile: secrets/admin
recording:
  file: traffic
  maxBytes: 5000000
timeouts:
  response: 90s
  drain: 3s
limits:
  messageBytes: 65536
  inspectedBodyBytes: 4096
workers: 3
maxKeys: 50000
