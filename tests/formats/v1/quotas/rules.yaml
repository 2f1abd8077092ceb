tenant: claim:tenant
policies:
  plan: { algorithm: calendar, limit: 10, period: month, timeZone: Europe/Berlin, key: tenant, alerts: 80% }
  daily: { algorithm: sliding-window, limit: 99, window: 1d, key: tenant }
routes: [{ path: /*, requireToken: true, policies: [plan, daily] }]
