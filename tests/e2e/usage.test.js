// `/usage` and the request limits of the `wiresocket` preset.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { usageOf } from './support/editing.js';
import { from, startGateway } from './support/gateway.js';
import { connect } from './support/peer.js';
import { forgedToken, planToken } from './support/tokens.js';
import { startUpstream } from './support/upstream.js';

const bearer = (token) => ({ Authorization: `Bearer ${token}` });
const start = async (t) => startGateway(t, await startUpstream(t), 'wiresocket');

test('usage has the open connections and documents of the application in the token, and no other', async (t) => {
    const gateway = await start(t);
    const token = planToken({ maxConnections: 4, maxDocuments: 3 });
    for (const name of ['plan', 'plan', 'budget'])
        await connect(t, `${gateway.ws}/${name}`, { headers: bearer(token) });
    await connect(t, `${gateway.ws}/plan`, { headers: bearer(planToken({}, { appId: 'sheets' })) });

    const { timestamp, ...body } = await (await fetch(`${gateway.http}/usage`, { headers: bearer(token) })).json();
    assert.match(timestamp, /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/);
    assert.deepEqual(body, {
        tenantId: 'acme',
        appId: 'notes',
        usage: {
            connections: { current: 3, limit: 4, percent: 75, status: 'warning' },
            documents: { current: 2, limit: 3, percent: 66.7, status: 'healthy' },
        },
    });
});

test('no limit is healthy, and a limit of 0 is critical', async (t) => {
    assert.deepEqual(await usageOf(await start(t), planToken({ maxDocuments: 0 })), {
        connections: { current: 0, limit: null, percent: 0, status: 'healthy' },
        documents: { current: 0, limit: 0, percent: 100, status: 'critical' },
    });
});

test('a browser can read the 200, the 401 and the 429 of the thirteenth call', async (t) => {
    const gateway = await start(t);
    const origin = 'https://editor.example';
    async function call(headers, method = 'GET') {
        const answer = await fetch(`${gateway.http}/usage`, { method, headers: { Origin: origin, ...headers } });
        await answer.arrayBuffer();
        assert.ok(['*', origin].includes(answer.headers.get('Access-Control-Allow-Origin')), `on ${answer.status}`);
        return answer;
    }

    const asked = { 'Access-Control-Request-Method': 'GET', 'Access-Control-Request-Headers': 'authorization' };
    const preflight = await call(asked, 'OPTIONS');
    assert.ok(preflight.ok);
    assert.match(preflight.headers.get('Access-Control-Allow-Headers'), /authorization/i);
    assert.equal((await call({})).status, 401);
    assert.equal((await call(bearer(forgedToken()))).status, 401);

    const headers = { ...bearer(planToken()), ...from('203.0.113.1') };
    for (let count = 0; count < 12; ++count) assert.equal((await call(headers)).status, 200);
    const refusal = await call(headers);
    assert.deepEqual([refusal.status, refusal.headers.get('Retry-After')], [429, '60']);
});

test('the 61st handshake of an address gets a 429, and leaves its other endpoints untouched', async (t) => {
    const gateway = await start(t);
    const headers = bearer(planToken());
    const handshake = async () => (await connect(t, `${gateway.ws}/plan`, { headers })).answer;
    for (let count = 0; count < 60; ++count) assert.equal((await handshake()).statusCode, 101);
    const refusal = await handshake();
    assert.deepEqual([refusal.statusCode, refusal.headers['retry-after']], [429, '60']);
    assert.equal(await (await fetch(`${gateway.http}/discovery`)).text(), 'from the upstream');
    assert.equal((await (await fetch(`${gateway.http}/usage`, { headers })).json()).usage.connections.current, 60);
});
