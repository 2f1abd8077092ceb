openapi: 3.1.0
info:
  title: Headgate admin API
  version: '1'
  description: >-
    Controls one running gateway. With Redis, a change of the policy or of a key action reaches all nodes.
    A request whose Origin header names another origin gets a 403. A duration is a number of seconds, and
    requests may also write it as text, such as 10m. Each change takes the query parameters actor and reason,
    which its event keeps.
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
        404 an unknown route or action, 409 an outdated version or a request that the gateway's state rules out,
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
        kind: {type: string, enum: [refusal, shadow, warning, turned-away, bad-request, upstream-fault, closed, store-fault, started, stopped, applied, action, undone]}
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
        action: {type: string, description: 'The kind of a key action.'}
        actor: {type: string}
        reason: {type: string}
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
        kind: {type: string, enum: [refusal, shadow, warning, turned-away, bad-request, upstream-fault, closed, store-fault]}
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
        droppedHistoryWrites: {type: integer}
        events: {type: array, items: {$ref: '#/components/schemas/Event'}}
        eventsLeftOut: {type: integer}
        eventCounts: {type: array, items: {$ref: '#/components/schemas/EventCount'}}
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
    Alert:
      type: object
      properties:
        kind: {type: string, enum: [upstream-failing, store-failing, flood, limited]}
        name: {type: string, description: 'Of the client or the upstream.'}
        clientKind: {type: string, enum: [tenant, address]}
        tenant: {type: string}
        route: {type: string}
        policy: {type: string}
        since: {type: string, format: date-time}
        rate: {type: number, description: 'What a flood sends in a second.'}
        count: {type: integer, description: 'Refusals or failures since then.'}
        percent: {type: integer}
        isShadow: {type: boolean}
        cause: {type: string}
    UpstreamHealth:
      type: object
      properties:
        name: {type: string}
        url: {type: string}
        state: {type: string, enum: [unknown, up, failing]}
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
        source: {type: string, enum: [none, policy, tier, token, override, action]}
        until: {type: [string, 'null'], format: date-time}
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
