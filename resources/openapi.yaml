openapi: 3.1.0
info:
  title: Headgate admin API
  version: '1'
  description: >-
    Controls one running gateway. With Redis, a change of the policy, a key action or an API key reaches all nodes.
    A request whose Origin header names another origin gets a 403. A duration is a number of seconds, and
    requests may also write it as text, such as 10m. Each change takes the query parameters actor and reason,
    which its event keeps if it has one. The read-only token gets a 403 for each change.
  license: {name: GNU General Public License 3.0 or later, identifier: GPL-3.0-or-later}
security: [{token: []}]
paths:
  /healthz:
    get:
      operationId: readHealth
      summary: Whether the gateway accepts traffic
      security: []
      responses:
        '200':
          description: It does.
          content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}
        '503':
          description: It is starting or draining.
          content: {application/json: {schema: {$ref: '#/components/schemas/Health'}}}
  /metrics:
    get:
      operationId: readMetrics
      summary: Metrics for Prometheus
      responses:
        '200':
          description: Success.
          content: {text/plain: {schema: {type: string}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/openapi.json:
    get:
      operationId: readDescription
      summary: This description
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: object}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/status:
    get:
      operationId: readStatus
      summary: The state, the addresses and the health of the store
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/stream:
    get:
      operationId: followStream
      summary: Server-sent events
      description: >-
        The data of each event is JSON. status (a Status) comes first and on each change, activity (an Activity)
        several times a second, policy (with the new version) and actions when these change, and warning (with
        a message). A reader that falls 4 MiB behind is dropped.
      responses:
        '200':
          description: Success.
          content: {text/event-stream: {schema: {type: string}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/reload:
    post:
      operationId: reload
      summary: Read the settings and the files that they name again
      description: All of it takes effect, or none. A failure is a 409 whose message names the file.
      requestBody: {required: false, content: {application/json: {schema: {$ref: '#/components/schemas/Reload'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Reloaded'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/policy:
    get:
      operationId: readPolicy
      summary: The running policy and its version
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/VersionedPolicy'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    put:
      operationId: replacePolicy
      summary: Replace the policy, if it still has this version
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/VersionedPolicy'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/VersionedPolicy'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/policy/validate:
    post:
      operationId: validatePolicy
      summary: Check a policy, and change nothing
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Policy'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Validation'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/explain:
    post:
      operationId: explain
      summary: What would become of a request. Nothing is charged
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Trial'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Explanation'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/attention:
    get:
      operationId: readAttention
      summary: What needs attention now, and the health of the upstreams
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Attention'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/nodes:
    get:
      operationId: listNodes
      summary: The live nodes that share this Redis, or else this one
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Node'}}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/traffic:
    get:
      operationId: readTraffic
      summary: Traffic by outcome, in steps of a time range
      parameters:
        - {name: span, in: query, schema: {type: string, description: 'Back from to. The default is 15m.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time, description: 'The default is now.'}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/TrafficReport'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/answers:
    get:
      operationId: readAnswers
      summary: Status classes and latencies of each route and upstream
      parameters:
        - {name: span, in: query, schema: {type: string, description: 'Back from to. The default is 15m.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time, description: 'The default is now.'}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/AnswerReport'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/clients:
    get:
      operationId: listClients
      summary: The tenants or the addresses that history knows
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [tenant, address]}}
        - {name: search, in: query, schema: {type: string, description: 'A part of a name or a label, or a whole API key or token.'}}
        - {name: span, in: query, schema: {type: string, description: 'Back from to. The default is 15m.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time, description: 'The default is now.'}}
        - {name: order, in: query, schema: {type: string, enum: [refused, sent, usage, peak, name]}}
        - {name: offset, in: query, schema: {type: integer}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 200}}
        - {name: strips, in: query, schema: {type: boolean, description: 'For the first 50.'}}
        - {name: names, in: query, schema: {type: array, items: {type: string}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ClientPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/clients/search:
    post:
      operationId: searchClients
      summary: The same, for a search that must stay out of a URL
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ClientQuery'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ClientPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/client:
    get:
      operationId: readClient
      summary: One client's limits, demand, routes and sockets
      parameters:
        - {name: kind, in: query, schema: {type: string, enum: [tenant, address]}}
        - {name: name, in: query, schema: {type: string}}
        - {name: span, in: query, schema: {type: string, description: 'Back from to. The default is 15m.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time, description: 'The default is now.'}}
        - {name: policy, in: query, schema: {type: string, description: 'The one whose demand is wanted.'}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ClientReport'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/keys:
    get:
      operationId: listKeys
      summary: The usage of each key
      parameters:
        - {name: search, in: query, schema: {type: string}}
        - {name: order, in: query, schema: {type: string, enum: [key, tenant, policy, tier, used, percent, reset]}}
        - {name: descending, in: query, schema: {type: boolean, default: true}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 200}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeyPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/routes:
    get:
      operationId: listRoutes
      summary: The paths that clients have asked for
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/SeenRoute'}}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/events:
    get:
      operationId: listEvents
      summary: Past events, the newest first
      parameters:
        - {name: filter, in: query, schema: {type: string, description: 'Such as code:429 tenant:acme.'}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 1000}}
        - {name: before, in: query, schema: {type: integer, description: 'The id of an event, to page back from.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time}}
        - {name: all, in: query, schema: {type: boolean, description: 'With changes, and with what a flood left out.'}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Event'}}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/events/search:
    get:
      operationId: searchEvents
      summary: The events of a time range as merged rows, a histogram and facets
      parameters:
        - {name: filter, in: query, schema: {type: string}}
        - {name: span, in: query, schema: {type: string, description: 'Back from to. The default is 15m.'}}
        - {name: from, in: query, schema: {type: string, format: date-time}}
        - {name: to, in: query, schema: {type: string, format: date-time, description: 'The default is now.'}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 200}}
        - {name: rowsOnly, in: query, schema: {type: boolean, description: 'Quicker, with nothing counted.'}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/EventReport'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/series:
    get:
      operationId: readSeries
      summary: Traffic and usage over time
      parameters:
        - {name: span, in: query, schema: {type: string, description: 'Back from now. The default is 1m.'}}
        - {name: groups, in: query, schema: {type: array, items: {type: string, description: 'addresses, tenants or policy:NAME.'}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Series'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/actions:
    get:
      operationId: listActions
      summary: The key actions that are in force
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/KeyAction'}}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    post:
      operationId: takeAction
      summary: Act on one key
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/KeyAction'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/KeyAction'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/actions/{id}:
    delete:
      operationId: undoAction
      summary: Undo a key action
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/usage:
    get:
      operationId: readUsage
      summary: What a calendar policy has admitted for each key
      parameters:
        - {name: policy, in: query, schema: {type: string}, description: 'It may be left out if there is only one calendar policy.'}
        - {name: key, in: query, schema: {type: string}, description: 'Only this one.'}
        - {name: search, in: query, schema: {type: string}}
        - {name: from, in: query, schema: {type: string, format: date}, description: 'Days of the time zone of the policy, and both count. With neither, the present period of each key.'}
        - {name: to, in: query, schema: {type: string, format: date}}
        - {name: byDay, in: query, schema: {type: boolean}}
        - {name: offset, in: query, schema: {type: integer, minimum: 0}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000}}
        - {name: report, in: query, schema: {type: string}, description: 'Of an earlier page, for more of the very same figures.'}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/UsagePage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/bans:
    get:
      operationId: listBans
      summary: The keys that are banned now, the one whose ban ends last first
      parameters:
        - {name: policy, in: query, schema: {type: string}}
        - {name: search, in: query, schema: {type: string}, description: 'A part of the label of a key.'}
        - {name: offset, in: query, schema: {type: integer, minimum: 0, maximum: 100000}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/BanPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/bans/search:
    post:
      operationId: searchBans
      summary: The same, for a search that is secret and so does not belong in a URL
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/BanQuery'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/BanPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/bans/lift:
    post:
      operationId: liftBan
      summary: End a ban, forget the earlier ones, and empty the rate meter of the key
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/BannedKey'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: object}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/api-keys:
    get:
      operationId: listApiKeys
      summary: API keys, the newest first
      parameters:
        - {name: tenant, in: query, schema: {type: string}}
        - {name: search, in: query, schema: {type: string}, description: 'A part of an id, a tenant or a name.'}
        - {name: offset, in: query, schema: {type: integer, minimum: 0}}
        - {name: count, in: query, schema: {type: integer, minimum: 0, maximum: 10000}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeyPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    post:
      operationId: issueApiKey
      summary: Issue an API key, and show its secret this once
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewApiKey'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/IssuedApiKey'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/api-keys/search:
    post:
      operationId: searchApiKeys
      summary: As the list, for a search that may be a secret
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeyQuery'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeyPage'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/api-keys/import:
    post:
      operationId: importApiKeys
      summary: Add keys that clients already have, all or none
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeyImport'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeysImported'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/api-keys/{id}:
    patch:
      operationId: expireApiKey
      summary: Set when an API key expires
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ApiKeyExpiry'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ApiKey'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    delete:
      operationId: revokeApiKey
      summary: Revoke an API key for good, and close its sockets
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/ApiKey'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/recording:
    get:
      operationId: readRecording
      summary: A part of the latest recording
      parameters:
        - {name: offset, in: query, schema: {type: integer, minimum: 0}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/RecordingPart'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    put:
      operationId: setRecording
      summary: Start a new recording, or stop
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/RecordingSwitch'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/recent-traffic:
    get:
      operationId: readRecentTraffic
      summary: Some chunks of the rolling recording, the oldest first
      parameters:
        - {name: after, in: query, description: The number of the last chunk that the caller has., schema: {type: integer, minimum: 0}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/RecentTraffic'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    put:
      operationId: keepRecentTraffic
      summary: Turn the rolling recording on or off, until the gateway stops
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Switch'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/candidate:
    get:
      operationId: readCandidate
      summary: The candidate policy, and what it would have done
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Candidate'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    put:
      operationId: setCandidate
      summary: Try a policy on live traffic. It refuses nothing
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Policy'}}}}
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
    delete:
      operationId: dropCandidate
      summary: Drop the candidate
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
  /v1/candidate/promote:
    post:
      operationId: promoteCandidate
      summary: Make the candidate the running policy
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {$ref: '#/components/schemas/Done'}}}
        4XX: {$ref: '#/components/responses/Refusal'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer}
  responses:
    Refusal:
      description: >-
        Nothing was changed. 400 is a mistake in the request, 401 a missing or wrong token, 403 another origin,
        404 an unknown route, action or key, 409 an outdated version or a request that the gateway's state rules out,
        and 413 a body over 16 MiB.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
  schemas:
    Error:
      type: object
      required: [message]
      properties:
        message: {type: string}
        field: {type: string, description: 'The field at fault, as names joined by /. Within a policy, they start from its root.'}
        line: {type: integer, description: 'Of the request body.'}
        column: {type: integer}
    Done:
      type: object
    Health:
      type: object
      properties:
        state: {type: string, enum: [stopped, starting, serving, draining]}
    Status:
      type: object
      properties:
        state: {type: string, enum: [stopped, starting, serving, draining]}
        urls: {type: array, items: {type: string}}
        upstream: {type: string}
        storeHealth: {type: string, enum: [in-memory, healthy, faulty]}
        storeDetail: {type: string}
        savesCounters: {type: boolean, description: 'Whether those in memory are saved to its state folder.'}
        savingFault: {type: string, description: 'Why counts may not outlast the process, or have not.'}
        listeners: {type: array, items: {$ref: '#/components/schemas/Listener'}}
        accessLog: {type: string, description: Its file.}
        accessLogFault: {type: string, description: Why it has dropped lines within the last minute.}
        reloadFault: {type: string, description: Why the last reload has changed nothing.}
        restartNeeded: {type: array, items: {type: string}, description: Settings that have changed and wait for a restart.}
        isReadOnly: {type: boolean, description: Whether the token of this call is the read-only one.}
    Listener:
      type: object
      properties:
        url: {type: string}
        decides: {type: boolean}
        proxyProtocol: {type: boolean}
        certificates: {type: array, items: {$ref: '#/components/schemas/Certificate'}}
    Certificate:
      type: object
      properties:
        file: {type: string}
        names: {type: array, items: {type: string}}
        validFrom: {type: string, format: date-time}
        validUntil: {type: string, format: date-time}
    Reload:
      type: object
      properties:
        keepPolicy: {type: boolean, default: false, description: 'Leave the running policy as it is, whatever its file says.'}
    Reloaded:
      type: object
      properties:
        urls: {type: array, items: {type: string}}
        restartNeeded: {type: array, items: {type: string}}
        undidLiveChange: {type: boolean, description: The policy file has replaced a change that was made while the gateway ran.}
    VersionedPolicy:
      type: object
      required: [version, policy]
      properties:
        version: {type: string, description: 'A digest of the policy. To replace it, send the version that was read.'}
        policy: {type: object, description: 'A policy file, as headgatectl schema describes it.'}
    Policy:
      type: object
      required: [policy]
      properties:
        policy: {type: object, description: 'A policy file, as headgatectl schema describes it.'}
    Validation:
      type: object
      properties:
        warnings: {type: array, items: {$ref: '#/components/schemas/Error'}}
    Trial:
      type: object
      properties:
        method: {type: string}
        target: {type: string}
        address: {type: string}
        headers: {type: object, additionalProperties: {type: string}}
        token: {type: string}
        body: {type: string}
        websocket: {type: boolean}
        policy: {type: [object, 'null'], description: A policy file.}
    Explanation:
      type: object
      properties:
        route: {type: string}
        upstream: {type: string}
        address: {type: string}
        token: {type: string}
        tenant: {type: string}
        tier: {type: string}
        isExempt: {type: boolean}
        limits: {type: array, items: {$ref: '#/components/schemas/ExplainedLimit'}}
        isAllowed: {type: boolean}
        isQueued: {type: boolean, description: 'It would wait in the queue of `reason`, and be refused only if no slot came free.'}
        reason: {type: string}
        code: {type: integer}
        answer: {type: string}
    ExplainedLimit:
      type: object
      properties:
        policy: {type: string}
        key: {type: string}
        cost: {type: integer}
        used: {type: integer}
        limit: {type: [integer, 'null']}
        window: {type: number, description: 'Seconds.'}
        allows: {type: boolean}
        isShadow: {type: boolean}
    BanQuery:
      type: object
      properties:
        policy: {type: string}
        search: {type: string, description: 'A part of the label of a key, or the whole value of a secret one.'}
        offset: {type: integer}
        count: {type: integer}
    BannedKey:
      type: object
      required: [policy, key]
      properties:
        policy: {type: string}
        key: {type: string, description: 'Its label, or its plain value.'}
    BanRow:
      type: object
      properties:
        policy: {type: string}
        key: {type: string}
        until: {type: string, format: date-time}
        number: {type: integer, description: 'How many bans the key has had in a row.'}
        isShadow: {type: boolean, description: 'The policy only watches, so the ban refuses nothing.'}
    BanPage:
      type: object
      properties:
        total: {type: integer}
        bans: {type: array, items: {$ref: '#/components/schemas/BanRow'}}
    UsagePage:
      type: object
      properties:
        policy: {type: string}
        timeZone: {type: string}
        total: {type: integer, description: 'How many rows all pages have.'}
        sum: {type: integer, description: 'What they have used.'}
        rows: {type: array, items: {$ref: '#/components/schemas/UsageRow'}, description: 'The most used first.'}
        report: {type: string, description: 'Set if there are more rows.'}
    UsageRow:
      type: object
      properties:
        key: {type: string}
        used: {type: integer, description: 'All that was admitted.'}
        counted: {type: [integer, 'null'], description: 'In the present period: what counts against the limit, which a reset lowers.'}
        periodStart: {type: [string, 'null'], format: date-time}
        periodEnd: {type: [string, 'null'], format: date-time}
        days: {type: object, additionalProperties: {type: integer}, description: 'With byDay, by date.'}
    ApiKeyExpiry:
      type: object
      description: With neither field, the key never expires.
      properties:
        expiresAt: {type: [string, 'null'], format: date-time}
        expiresIn: {type: [number, string, 'null']}
    NewApiKey:
      type: object
      required: [tenant]
      properties:
        tenant: {type: string}
        name: {type: string}
        claims: {type: object, additionalProperties: {type: string}, description: 'Beside tenant and apiKey, which is its id.'}
        expiresAt: {type: [string, 'null'], format: date-time}
        expiresIn: {type: [number, string, 'null']}
    ApiKey:
      type: object
      properties:
        id: {type: string}
        tenant: {type: string}
        name: {type: string}
        claims: {type: object, additionalProperties: {type: string}}
        state: {type: string, enum: [active, expired, revoked]}
        createdAt: {type: string, format: date-time}
        expiresAt: {type: [string, 'null'], format: date-time}
        revokedAt: {type: [string, 'null'], format: date-time}
    IssuedApiKey:
      allOf:
        - {$ref: '#/components/schemas/ApiKey'}
        - {type: object, properties: {secret: {type: string}}}
    ApiKeyQuery:
      type: object
      properties:
        tenant: {type: string}
        search: {type: string, description: 'A part of an id, a tenant or a name, or a whole secret.'}
        offset: {type: integer, minimum: 0}
        count: {type: integer, minimum: 0, maximum: 10000}
    ApiKeyPage:
      type: object
      properties:
        total: {type: integer}
        keys: {type: array, items: {$ref: '#/components/schemas/ApiKey'}}
    ApiKeyImport:
      type: object
      required: [keys]
      properties:
        keys:
          type: array
          maxItems: 5000
          items:
            allOf:
              - {$ref: '#/components/schemas/NewApiKey'}
              - {type: object, required: [sha256], properties: {sha256: {type: string, description: 'Of its secret, in hex.'}}}
    ApiKeysImported:
      type: object
      properties:
        added: {type: integer}
        known: {type: integer, description: 'They were there already, and stay as they were.'}
    KeyPage:
      type: object
      properties:
        total: {type: integer}
        keys: {type: array, items: {$ref: '#/components/schemas/KeyUsage'}}
    KeyUsage:
      type: object
      properties:
        policy: {type: string}
        key: {type: string}
        tenant: {type: string}
        tier: {type: string}
        used: {type: integer}
        limit: {type: [integer, 'null']}
        resetIn: {type: number, description: 'Seconds.'}
    SeenRoute:
      type: object
      properties:
        method: {type: string}
        path: {type: string}
        route: {type: string}
        requests: {type: integer}
        refused: {type: integer}
    Event:
      type: object
      properties:
        id: {type: integer}
        time: {type: string, format: date-time}
        kind: {type: string, enum: [refusal, shadow, warning, turned-away, bad-request, upstream-fault, closed, store-fault, quota, ban, cost-missing, waited, started, stopped, applied, action, undone, api-key, lifted, reloaded, logged]}
        code: {type: integer}
        client: {type: string}
        tenant: {type: string}
        tier: {type: string}
        method: {type: string}
        path: {type: string}
        route: {type: string}
        policy: {type: string}
        key: {type: string}
        used: {type: integer}
        limit: {type: integer}
        window: {type: number, description: 'Seconds.'}
        retryIn: {type: number, description: 'Seconds.'}
        cause: {type: string}
        answer: {type: string}
        repeats: {type: integer}
        subject: {type: string, enum: [request, handshake, message, socket, gateway]}
        closedSocket: {type: boolean}
        source: {type: string, enum: [none, policy, tier, token, override, action], description: 'Of the limit.'}
        isRemainder: {type: boolean, description: 'It stands for all of its kind, code and policy that a flood left out.'}
        node: {type: string}
        action: {type: string, description: 'The kind of a key action. For an API key: issued, imported, expiry or revoked.'}
        actor: {type: string}
        reason: {type: string}
        requestId: {type: string, description: Of the first of its repeats.}
        protocol: {type: string, description: 'http/2, grpc, websocket or the name of a framing. Empty for HTTP/1.'}
        call: {type: string, description: 'The method of a JSON-RPC call, or the event of a Socket.IO packet.'}
    Counts:
      type: object
      properties:
        allowed: {type: integer}
        refused: {type: integer}
        upstreamFaults: {type: integer}
        upstreamAnswers: {type: integer}
        upstreamTime: {type: number, description: 'Seconds.'}
        storeFaults: {type: integer}
        storeRetries: {type: integer}
        wouldRefuse: {type: integer}
        messages: {type: integer}
    EventCount:
      type: object
      properties:
        kind: {type: string, enum: [refusal, shadow, warning, turned-away, bad-request, upstream-fault, closed, store-fault, quota, ban, cost-missing]}
        code: {type: integer}
        policy: {type: string}
        count: {type: integer}
    Activity:
      type: object
      properties:
        time: {type: string, format: date-time}
        counts: {$ref: '#/components/schemas/Counts'}
        openConnections: {type: integer}
        openSockets: {type: integer}
        bufferedBytes: {type: integer}
        webhooksWaiting: {type: integer}
        droppedHistoryWrites: {type: integer}
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
        eventsLeftOut: {type: integer}
        eventCounts: {type: array, items: {$ref: '#/components/schemas/EventCount'}}
        droppedLogLines: {type: integer}
    Series:
      type: object
      properties:
        end: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        traffic: {type: array, items: {$ref: '#/components/schemas/Traffic'}}
        usage: {type: object, additionalProperties: {type: array, items: {$ref: '#/components/schemas/UsageLine'}}}
    Traffic:
      type: object
      properties:
        time: {type: string, format: date-time}
        served: {type: number, description: 'Seconds.'}
        counts: {$ref: '#/components/schemas/Counts'}
        openSockets: {type: integer}
    UsageLine:
      type: object
      properties:
        name: {type: string}
        points: {type: array, items: {$ref: '#/components/schemas/UsagePoint'}}
    UsagePoint:
      type: object
      properties:
        time: {type: string, format: date-time}
        policy: {type: string}
        used: {type: integer}
        limit: {type: integer}
    KeyAction:
      type: object
      required: [kind, key]
      properties:
        id: {type: integer, readOnly: true}
        kind: {type: string, enum: [reset, override, exempt, block, tier, pin, label]}
        policy: {type: string, description: 'Whose key it is. Empty for an address, a tier, a pin or a label.'}
        key: {type: string, description: 'As /v1/keys shows it.'}
        amount: {type: [integer, 'null'], description: The limit of an override.}
        text: {type: string, description: 'The name of a tier, or a label.'}
        duration: {type: [number, string, 'null']}
        until: {type: [string, 'null'], format: date-time, readOnly: true}
        actor: {type: string}
        reason: {type: string}
    RecordingSwitch:
      type: object
      required: [isRecording]
      properties:
        isRecording: {type: boolean}
    RecordingPart:
      type: object
      properties:
        isRecording: {type: boolean}
        size: {type: integer, description: 'Of the whole recording.'}
        base64: {type: string, description: 'Up to a megabyte, from the offset.'}
    Switch:
      type: object
      required: [isOn]
      properties:
        isOn: {type: boolean}
    RecentTraffic:
      type: object
      properties:
        isOn: {type: boolean}
        first: {type: integer, description: 'The number of the oldest chunk that the gateway has.'}
        last: {type: integer, description: 'That of the newest. With no chunk, it is below the first.'}
        chunks:
          type: array
          description: About two megabytes of them.
          items:
            type: object
            properties:
              number: {type: integer}
              from: {type: string, format: date-time}
              to: {type: string, format: date-time}
              kept: {type: array, items: {type: string}, description: 'What the records have, such as header:x-tenant.'}
              records: {type: string, description: 'As in a recording file after its first line, in base64url.'}
    Candidate:
      type: object
      properties:
        policy: {type: [object, 'null'], description: A policy file.}
        since: {type: string, format: date-time}
        report: {$ref: '#/components/schemas/Report'}
    Report:
      type: object
      properties:
        warnings: {type: array, items: {type: string}}
        requests: {type: integer}
        allowed: {type: integer}
        rejected: {type: integer}
        skipped: {type: integer}
        policies: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        keys: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        tenants: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        shadowHits: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        difference: {oneOf: [{$ref: '#/components/schemas/Difference'}, {type: 'null'}]}
        skippedLines: {type: array, items: {type: string}}
        caveats: {type: array, items: {type: string}}
    Difference:
      type: object
      properties:
        newlyRejected: {type: integer}
        newlyAllowed: {type: integer}
        losers: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        winners: {type: array, items: {$ref: '#/components/schemas/ReportRow'}}
        clients: {type: integer}
        newlyRefusedClients: {type: integer}
    ReportRow:
      type: object
      properties:
        name: {type: string}
        policy: {type: string}
        count: {type: integer}
    Attention:
      type: object
      properties:
        time: {type: string, format: date-time}
        alerts: {type: array, items: {$ref: '#/components/schemas/Alert'}}
        upstreams: {type: array, items: {$ref: '#/components/schemas/UpstreamHealth'}}
        waits: {type: array, items: {$ref: '#/components/schemas/Waits'}}
    Alert:
      type: object
      properties:
        kind: {type: string, enum: [upstream-failing, store-failing, saving-failing, webhook-failing, flood, limited, quota]}
        name: {type: string, description: 'Of the client or the upstream.'}
        clientKind: {type: string, enum: [tenant, address]}
        tenant: {type: string}
        route: {type: string}
        policy: {type: string}
        since: {type: string, format: date-time}
        rate: {type: number, description: 'What a flood sends in a second.'}
        count: {type: integer, description: 'Refusals or failures since then, or what is used of a quota.'}
        percent: {type: integer}
        isShadow: {type: boolean}
        cause: {type: string}
    UpstreamHealth:
      type: object
      properties:
        name: {type: string}
        url: {type: string}
        state: {type: string, enum: [unknown, up, failing]}
        addresses: {type: array, items: {$ref: '#/components/schemas/AddressHealth'}}
    AddressHealth:
      type: object
      properties:
        upstream: {type: string}
        address: {type: string, description: 'Or a name, for as long as that has no address.'}
        state: {type: string, enum: [unknown, up, out]}
        busy: {type: integer, description: 'Calls under way, and WebSockets.'}
        calls: {type: integer}
        failures: {type: integer, description: 'Calls that got no response from it, even if another address gave one.'}
        cause: {type: string, description: Why it is out.}
    Waits:
      type: object
      description: The requests that one policy has made wait in the last minute, in its queue or by `delayAfter`.
      properties:
        policy: {type: string}
        waiting: {type: integer, description: Now.}
        served: {type: integer}
        refused: {type: integer}
        left: {type: integer, description: Those whose clients gave up.}
        time: {type: number, description: 'That the served ones waited, summed.'}
        longest: {type: number}
    Node:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        adminUrl: {type: string}
        urls: {type: array, items: {type: string}}
        policyVersion: {type: string}
        startedAt: {type: string, format: date-time}
        isSelf: {type: boolean}
    TrafficReport:
      type: object
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        steps: {type: array, items: {$ref: '#/components/schemas/TrafficStep'}}
        changes: {type: array, items: {$ref: '#/components/schemas/Event'}}
    TrafficStep:
      type: object
      properties:
        served: {type: number, description: 'Seconds.'}
        allowed: {type: integer}
        refused: {type: integer}
        wouldRefuse: {type: integer}
        messages: {type: integer}
        openSockets: {type: integer}
        answered: {type: integer}
        failed: {type: integer}
        latency: {type: array, items: {type: integer}, description: 'As in RouteTraffic.'}
    AnswerReport:
      type: object
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        served: {type: number, description: 'Seconds.'}
        routes: {type: array, items: {$ref: '#/components/schemas/RouteTraffic'}}
        upstreams: {type: array, items: {$ref: '#/components/schemas/UpstreamTraffic'}}
    RouteTraffic:
      type: object
      properties:
        method: {type: string}
        path: {type: string}
        route: {type: string}
        requests: {type: integer}
        refused: {type: integer}
        messages: {type: integer}
        status1xx: {type: integer}
        status2xx: {type: integer}
        status3xx: {type: integer}
        status4xx: {type: integer}
        status5xx: {type: integer}
        unanswered: {type: integer}
        latency: {type: array, items: {type: integer}, description: 'Answers by the wait for their head, in bins that end at 0.5, 1, 2, 5, 10, 20, 35, 50, 75, 100, 150, 250 and 500 ms, at 1, 2.5, 5, 10 and 30 s, and never. Empty bins at the end are left out.'}
    UpstreamTraffic:
      type: object
      properties:
        name: {type: string}
        requests: {type: integer}
        refused: {type: integer}
        messages: {type: integer}
        status1xx: {type: integer}
        status2xx: {type: integer}
        status3xx: {type: integer}
        status4xx: {type: integer}
        status5xx: {type: integer}
        unanswered: {type: integer}
        latency: {type: array, items: {type: integer}, description: 'As in RouteTraffic.'}
    ClientQuery:
      type: object
      properties:
        kind: {type: string, enum: [tenant, address]}
        search: {type: string, description: 'A part of a name or a label, or a whole API key or token.'}
        span: {type: string, description: 'Back from to. The default is 15m.'}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time, description: 'The default is now.'}
        order: {type: string, enum: [refused, sent, usage, peak, name]}
        offset: {type: integer}
        count: {type: integer, minimum: 0, maximum: 10000, default: 200}
        strips: {type: boolean, description: 'For the first 50.'}
        names: {type: array, items: {type: string}}
    ClientPage:
      type: object
      properties:
        total: {type: integer}
        active: {type: integer}
        isCapped: {type: boolean, description: 'The lightest clients were dropped.'}
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        served: {type: number, description: 'Seconds.'}
        clients: {type: array, items: {$ref: '#/components/schemas/ClientSummary'}}
    ClientSummary:
      type: object
      properties:
        name: {type: string}
        allowed: {type: integer}
        refused: {type: integer}
        wouldRefuse: {type: integer, description: 'Of the allowed.'}
        peak: {type: integer, description: 'The highest percentage of the fullest limit.'}
        usage: {type: integer, description: 'The percentage of its fullest limit now.'}
        tier: {type: string}
        label: {type: string}
        isPinned: {type: boolean}
        lastSeen: {type: [string, 'null'], format: date-time}
        strip: {type: array, items: {type: integer}, description: 'The peak in each step, or -1 where it was idle.'}
    ClientReport:
      type: object
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        served: {type: number, description: 'Seconds.'}
        summary: {$ref: '#/components/schemas/ClientSummary'}
        isBlocked: {type: boolean}
        isExempt: {type: boolean}
        limits: {type: array, items: {$ref: '#/components/schemas/ClientLimit'}}
        demand: {type: array, items: {$ref: '#/components/schemas/Demand'}}
        routes: {type: array, items: {$ref: '#/components/schemas/ClientPart'}}
        peers: {type: array, items: {$ref: '#/components/schemas/ClientPart'}}
        socketCount: {type: integer}
        sockets: {type: array, items: {$ref: '#/components/schemas/OpenSocket'}}
        changes: {type: array, items: {$ref: '#/components/schemas/Event'}}
    ClientLimit:
      type: object
      properties:
        policy: {type: string}
        key: {type: string}
        algorithm: {type: string}
        limit: {type: [integer, 'null']}
        capacity: {type: integer}
        window: {type: number, description: 'Seconds.'}
        used: {type: [integer, 'null']}
        resetIn: {type: number, description: 'Seconds.'}
        periodStart: {type: [string, 'null'], format: date-time, description: 'Of a calendar.'}
        periodEnd: {type: [string, 'null'], format: date-time}
        source: {type: string, enum: [none, policy, tier, token, override, action]}
        until: {type: [string, 'null'], format: date-time}
        bannedUntil: {type: [string, 'null'], format: date-time}
        isShadow: {type: boolean}
        allowed: {type: integer}
        refused: {type: integer}
        wouldRefuse: {type: integer, description: 'Of the allowed.'}
        peak: {type: integer, description: 'The highest percentage of the fullest limit.'}
    Demand:
      type: object
      properties:
        cost: {type: integer}
        refusedCost: {type: integer}
        wouldRefuseCost: {type: integer}
        peak: {type: integer}
    ClientPart:
      type: object
      properties:
        name: {type: string}
        allowed: {type: integer}
        refused: {type: integer}
        wouldRefuse: {type: integer, description: 'Of the allowed.'}
        peak: {type: integer, description: 'The highest percentage of the fullest limit.'}
    OpenSocket:
      type: object
      properties:
        since: {type: string, format: date-time}
        path: {type: string}
        address: {type: string}
        tenant: {type: string}
    EventReport:
      type: object
      properties:
        from: {type: string, format: date-time}
        to: {type: string, format: date-time}
        step: {type: number, description: 'Seconds.'}
        total: {type: integer}
        unlisted: {type: integer, description: 'Those whose client is unknown, because a flood left them out.'}
        histogram: {type: object, additionalProperties: {type: array, items: {type: integer}}}
        facets: {type: object, additionalProperties: {type: array, items: {$ref: '#/components/schemas/FacetValue'}}}
        rows: {type: array, items: {allOf: [{$ref: '#/components/schemas/Event'}, {properties: {since: {type: string, format: date-time}}}]}}
        hasMore: {type: boolean}
        changes: {type: array, items: {$ref: '#/components/schemas/Event'}}
    FacetValue:
      type: object
      properties:
        value: {type: string}
        count: {type: integer}
