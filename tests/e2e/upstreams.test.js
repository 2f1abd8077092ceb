// Groups of real servers that are killed under load, and a queue in front of a slow one.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { headgatectl, startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { startRedis } from './support/redis_servers.js';
import { request } from './support/request.js';
import { startUpstream } from './support/upstream.js';

const open = { version: 1, routes: [{ path: '/*', policies: [] }] };
const metricsOf = async (gateway) => (await gateway.admin('GET /metrics')).body;
const attentionOf = async (gateway) => (await gateway.admin('GET /v1/attention')).body;

/** A server in a process of its own, which answers with `name` after a moment. `place` is a port, or the path of a socket. */
async function startProcess(t, name, place = 0) {
    const child = spawn(process.execPath, ['-e', `
        const server = require('http').createServer((asked, answer) => asked.resume().on('end', () => setTimeout(() => answer.end('${name}'), 2)));
        server.listen(${JSON.stringify(typeof place === 'string' ? { path: place } : { host: '127.0.0.1', port: place })}, () => console.log(server.address().port ?? ''));`]);
    atEnd(t, () => child.kill('SIGKILL'));
    const port = Number(await once(child.stdout, 'data'));
    return { port, url: port ? `http://127.0.0.1:${port}` : `unix:${place}`, kill: () => child.kill('SIGKILL') && once(child, 'exit') };
}

test('killing one of two upstreams under load fails no idempotent request', async (t) => {
    const [a, b] = [await startProcess(t, 'a'), await startProcess(t, 'b', join(scratchFolder(t), 'b.sock'))];
    const gateway = await startGateway(t, {}, open, { upstreams: { default: { urls: [a.url, b.url] } } });
    const agent = new http.Agent({ keepAlive: true });
    const seen = { a: 0, b: 0, failures: [] };
    let isOver = false;
    const clients = Array.from({ length: 32 }, async (_, index) => {
        while (!isOver) {
            const { status, text } = await request(gateway.http, { agent, ...(index % 2 && { method: 'PUT', body: 'x'.repeat(2000) }) });
            status === 200 ? seen[text]++ : seen.failures.push(`${status} ${text}`);
        }
    });
    atEnd(t, () => (isOver = true));
    const awaitMoreFrom = (name, goal = seen[name] + 300) => until(() => seen[name] >= goal);
    const states = async () => (await attentionOf(gateway)).upstreams[0].addresses.map(({ state }) => state).join();

    await awaitMoreFrom('a');
    await a.kill();
    await awaitMoreFrom('b');
    await until(async () => (await states()) === 'out,up');
    assert.match(await metricsOf(gateway), new RegExp(`address_out\\{upstream="default",address="127.0.0.1:${a.port}"\\} 1`));
    await until(() => gateway.output().includes(`127.0.0.1:${a.port} is out`));
    await gateway.hangUp();
    assert.equal(await states(), 'out,up');

    const again = await startProcess(t, 'a', a.port);
    await awaitMoreFrom('a');
    await until(() => gateway.output().includes(`127.0.0.1:${a.port} is back`));
    await b.kill();
    await awaitMoreFrom('a');
    isOver = true;
    await Promise.all(clients);
    agent.destroy();
    assert.deepEqual(seen.failures, []);

    await again.kill();
    await until(async () => (await request(gateway.http)).status === 502);
    await startProcess(t, 'first back', a.port);
    assert.equal((await request(gateway.http, { method: 'POST' })).text, 'first back');
});

test("a document's sockets meet on one server, whichever node they come through, and count as busy there", async (t) => {
    const servers = [await startUpstream(t), await startUpstream(t), await startUpstream(t)];
    const settings = { upstreams: { default: { urls: servers.map(({ url }) => url), hashBy: 'document' } } };
    const nodes = [await startGateway(t, {}, open, settings), await startGateway(t, {}, open, settings)];
    for (let document = 0; document < 24; document++) {
        for (const [index, node] of [...nodes, ...nodes].entries()) await connect(t, `${node.ws}/doc-${document}?user=${index}`);
    }
    const documents = servers.map(({ peers }) => new Set(peers.map((peer) => peer.request.url.split('?')[0])).size);
    assert.equal(documents[0] + documents[1] + documents[2], 24);
    assert.ok(Math.max(...documents) < 24);
    await until(async () => (await attentionOf(nodes[0])).upstreams[0].addresses.every(({ busy }, index) => busy === 2 * documents[index]));
});

const queued = (fields = {}) => ({
    version: 1,
    tenant: 'header:X-Tenant',
    policies: {
        backend: { algorithm: 'concurrency', limit: 4, key: 'everyone', scope: 'node', queue: { size: 20, timeout: '1m' }, whenClientLeaves: 'hold', ...fields },
        rate: { algorithm: 'fixed-window', limit: 100000, window: '1d', key: 'tenant' },
    },
    routes: [{ path: '/*', policies: ['rate', 'backend'] }],
});

/** It works on for a client that has left, as most servers do. */
async function startSlow(t) {
    const slow = { working: 0, most: 0, calls: 0 };
    const onRequest = (_, answer) => {
        slow.calls++;
        slow.most = Math.max(slow.most, ++slow.working);
        setTimeout(() => slow.working-- && answer.end(), 10);
    };
    return Object.assign(slow, await startUpstream(t, { onRequest }));
}

for (const store of ['memory', 'Redis']) {
    test(`the cap holds against clients that give up and try again, beside a limit in ${store}`, async (t) => {
        const slow = await startSlow(t);
        const gateway = await startGateway(t, slow, queued(), store === 'Redis' ? { redis: { url: (await startRedis(t)).url, timeout: '20s' } } : {});
        await Promise.all(Array.from({ length: 24 }, async (_, index) => {
            while (slow.calls < 200) await request(gateway.http, { headers: { 'X-Tenant': `t${index % 3}` }, signal: AbortSignal.timeout(5 + 10 * index) }).catch(() => {});
        }));
        assert.ok(slow.most <= 4, `${slow.most} at once`);

        await until(async () => slow.working === 0 && (await attentionOf(gateway)).waits[0].waiting === 0);
        const answers = await Promise.all(Array.from({ length: 12 }, () => request(gateway.http, { headers: { 'X-Tenant': 'patient' } })));
        assert.deepEqual(answers.map(({ status }) => status), Array(12).fill(200));
        assert.equal((await request(gateway.http, { headers: { 'X-Tenant': 'patient' } })).headers['x-ratelimit-limit'], '4');
        assert.match(await metricsOf(gateway), /wait_seconds_count\{policy="backend"\} [1-9]/);
    });
}

test('a queue that Redis would share is refused at the start and in a change', async (t) => {
    const redis = { url: (await startRedis(t)).url };
    const gateway = await startGateway(t, await startUpstream(t), queued(), { redis });
    const policy = queued({ scope: undefined });
    const { status, body } = await gateway.admin('PUT /v1/policy', { ...(await gateway.admin('GET /v1/policy')).body, policy });
    assert.equal(status, 400);
    assert.match(JSON.stringify(body), /scope: node/);
    const started = await headgatectl('serve', '--listen', '127.0.0.1:0', '--upstream', gateway.http, '--redis', redis.url, '--policy', gateway.write('shared.json', JSON.stringify(policy)));
    assert.equal(started.code, 1);
    assert.match(started.stderr, /shared.json:1:\d+: policy "backend" has a "queue".*scope: node/);
});

test('a replay of a recording gives the live verdicts, and the log has each wait', async (t) => {
    const [recording, log] = ['traffic', 'access.log'].map((name) => join(scratchFolder(t), name));
    const held = [];
    const api = await startUpstream(t, { onRequest: (_, answer) => held.push(answer) });
    const gateway = await startGateway(t, api, queued(), { recording: { file: recording }, accessLog: { file: log } });
    const statuses = [];
    const answers = Array.from({ length: 30 }, async () => statuses.push((await request(gateway.http, { headers: { 'X-Tenant': 'a' } })).status));
    await until(() => statuses.length === 6);
    for (let served = 0; served < 24; served++) (await until(() => held[served])).end();
    await Promise.all(answers);
    gateway.signal('SIGTERM');
    await until(gateway.hasEnded);

    const report = JSON.parse((await headgatectl('replay', '--policy', gateway.write('same.json', JSON.stringify(queued())), '--format', 'json', recording)).stdout);
    assert.deepEqual([report.allowed, report.rejected, report.difference.newlyAllowed, report.difference.newlyRejected], [24, 6, 0, 0]);
    const lines = readFileSync(log, 'utf8').trim().split('\n').map(JSON.parse);
    assert.equal(lines.filter((line) => line.queueMs > 0 && line.status === 200 && api.url.endsWith(line.upstreamAddress)).length, 20);
    assert.equal(lines.filter((line) => line.cause === 'its queue is full').length, 6);
});

test('a replay of a log lets requests wait in turn, and compares that with a plain cap', async (t) => {
    const gateway = await startGateway(t, await startUpstream(t), open);
    const line = (client) => JSON.stringify({ start_time: '2027-01-15T08:00:00Z', client, method: 'GET', path: '/', status: 200, request_time: 1 });
    const log = gateway.write('log', [...Array(20).fill('203.0.113.1'), '203.0.113.2', '203.0.113.2'].map(line).join('\n'));
    const fileWith = (name, queue) => gateway.write(name, JSON.stringify({ ...queued({ limit: 2, queue }), tenant: 'ip' }));
    const { stdout } = await headgatectl('replay', '--policy', fileWith('queue.json', { timeout: '3500ms' }), '--against', fileWith('cap.json'), '--format', 'json', log);
    const { allowed, rejected, keys, difference } = JSON.parse(stdout);
    assert.deepEqual([allowed, rejected, keys[0].count, difference.newlyRejected], [8, 14, 14, 0]);
    assert.deepEqual(difference.winners.map(({ name, count }) => `${name} ${count}`), ['203.0.113.1 4', '203.0.113.2 2']);

    const tests = { version: 1, tests: [{ name: 'waits', steps: [{ repeat: 2, lasts: '1s', expect: 'allowed' }, { expect: 'queued' }].map((step) => ({ request: 'GET /', ...step })) }] };
    assert.equal((await headgatectl('test', '--policy', fileWith('queue.json', {}), gateway.write('tests.json', JSON.stringify(tests)))).code, 0);
});
