openapi: 3.1.0
info:
  title: Headgate admin API
  version: '1'
  description: >-
    Controls one running gateway. With Redis, a change of the policy or of a key action reaches all nodes.
    A request whose Origin header names another origin gets a 403. A duration is a number of seconds, and
    requests may also write it as text, such as 10m.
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
      responses:
        '200':
          description: Success.
          content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Event'}}}}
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
        kind: {type: string, enum: [refusal, shadow, warning, turned-away, bad-request, upstream-fault, closed, store-fault]}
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
