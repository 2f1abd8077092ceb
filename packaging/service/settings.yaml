# The settings of headgate.service. Paths are relative to this folder.
# After a change here:        systemctl restart headgate
# After a change of policy:   systemctl reload headgate
version: 1
listen:
  - 127.0.0.1:8080
  # - { address: "0.0.0.0:443", certificateFile: secrets/chain.pem, keyFile: secrets/key.pem }
upstreams:
  default: http://127.0.0.1:3000
policy: policy.json
