# For `promtool test rules`: each alert fires for the node that has its trouble, and for no other.
rule_files: [../../../../docs/alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - { series: 'headgate_reload_failing{instance="well"}', values: 0x20 }
      - { series: 'headgate_reload_failing{instance="ill"}', values: 1x20 }
      - { series: 'headgate_certificate_expiry_timestamp_seconds{instance="well",file="a.pem"}', values: 1300000x20 }
      - { series: 'headgate_certificate_expiry_timestamp_seconds{instance="ill",file="a.pem"}', values: 1200000x20 }
      - { series: 'up{job="headgate",instance="well"}', values: 1x20 }
      - { series: 'up{job="headgate",instance="ill"}', values: 0x20 }
      - { series: 'headgate_store_health{instance="well",health="healthy"}', values: 1x20 }
      - { series: 'headgate_store_health{instance="well",health="faulty"}', values: 0x20 }
      - { series: 'headgate_store_health{instance="ill",health="faulty"}', values: 1x20 }
      - { series: 'headgate_decisions_total{instance="well",verdict="allowed"}', values: 0+100x20 }
      - { series: 'headgate_decisions_total{instance="well",verdict="refused"}', values: 0+24x20 }
      - { series: 'headgate_decisions_total{instance="ill",verdict="allowed"}', values: 0+100x20 }
      - { series: 'headgate_decisions_total{instance="ill",verdict="refused"}', values: 0+26x20 }
      - { series: 'headgate_decisions_total{instance="idle",verdict="allowed"}', values: 0x20 }
      - { series: 'headgate_decisions_total{instance="idle",verdict="refused"}', values: 0x20 }
      - { series: 'headgate_upstream_faults_total{instance="well"}', values: 0+4x20 }
      - { series: 'headgate_upstream_faults_total{instance="ill"}', values: 0+6x20 }
      - { series: 'headgate_upstream_faults_total{instance="idle"}', values: 0x20 }
      - { series: 'headgate_upstream_response_seconds_sum{instance="well"}', values: 0+90x20 }
      - { series: 'headgate_upstream_response_seconds_count{instance="well"}', values: 0+100x20 }
      - { series: 'headgate_upstream_response_seconds_sum{instance="ill"}', values: 0+110x20 }
      - { series: 'headgate_upstream_response_seconds_count{instance="ill"}', values: 0+100x20 }
      - { series: 'headgate_store_fault_info{instance="ill", cause="OOM command not allowed"}', values: 1x20 }
    alert_rule_test:
      - { alertname: HeadgateDown, eval_time: 1m, exp_alerts: [] }
      - alertname: HeadgateDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, job: headgate, instance: ill }
            exp_annotations: { summary: ill does not answer scrapes. }
      - alertname: HeadgateStoreFaulty
        eval_time: 3m
        exp_alerts:
          - exp_labels: { severity: critical, health: faulty, instance: ill }
            exp_annotations: { summary: Redis fails for ill., description: OOM command not allowed }
      - alertname: HeadgateUpstreamFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, instance: ill }
            exp_annotations: { summary: The upstream fails for over 5% of what ill allows. }
      - alertname: HeadgateUpstreamSlow
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, instance: ill }
            exp_annotations: { summary: The upstream of ill takes over a second on average. }
      - alertname: HeadgateRefusingMuch
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, instance: ill }
            exp_annotations: { summary: ill refuses over 20% of its traffic. }
      - alertname: HeadgateReloadFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, instance: ill }
            exp_annotations: { summary: ill did not take its files at the last reload. }
      - alertname: HeadgateCertificateExpiring
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: warning, instance: ill, file: a.pem }
            exp_annotations: { summary: The certificate that ill serves from a.pem expires within two weeks. }
