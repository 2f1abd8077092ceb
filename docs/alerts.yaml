# Example alerts for Prometheus. Name this file under rule_files, and fit the thresholds to your traffic.
groups:
  - name: headgate
    rules:
      - alert: HeadgateDown
        expr: up{job="headgate"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer scrapes."

      - alert: HeadgateStoreFaulty
        expr: headgate_store_health{health="faulty"} == 1
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "Redis fails for {{ $labels.instance }}."
          description: >-
            {{ range printf "headgate_store_fault_info{instance='%s'}" $labels.instance | query -}}
            {{ .Labels.cause }}{{ end }}

      - alert: HeadgateSavingFailing
        expr: headgate_saving_failing == 1
        labels: { severity: critical }
        annotations:
          summary: "The counts of {{ $labels.instance }} are not safe on disk."

      - alert: HeadgateReloadFailing
        expr: headgate_reload_failing == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} did not take its files at the last reload."

      - alert: HeadgateCertificateExpiring
        expr: headgate_certificate_expiry_timestamp_seconds - time() < 14 * 86400
        labels: { severity: warning }
        annotations:
          summary: "The certificate that {{ $labels.instance }} serves from {{ $labels.file }} expires within two weeks."

      - alert: HeadgateUpstreamFailing
        expr: >
          rate(headgate_upstream_faults_total[5m])
          / ignoring (verdict) rate(headgate_decisions_total{verdict="allowed"}[5m]) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "The upstream fails for over 5% of what {{ $labels.instance }} allows."

      - alert: HeadgateUpstreamSlow
        expr: >
          rate(headgate_upstream_response_seconds_sum[5m])
          / rate(headgate_upstream_response_seconds_count[5m]) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The upstream of {{ $labels.instance }} takes over a second on average."

      - alert: HeadgateRefusingMuch
        expr: >
          sum without (verdict) (rate(headgate_decisions_total{verdict="refused"}[5m]))
          / sum without (verdict) (rate(headgate_decisions_total[5m])) > 0.2
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} refuses over 20% of its traffic."
