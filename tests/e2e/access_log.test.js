// The access log, and the id that ties a request's traces together.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { from, headgatectl, startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { bearer, request } from './support/request.js';
import { forgedToken, planToken } from './support/tokens.js';
import { startUpstream } from './support/upstream.js';

const rulesWith = (limit) => ({
    version: 1,
    tenant: 'claim:tenantid',
    tierClaim: 'plan',
    defaultTier: 'free',
    tiers: { free: {}, pro: { limits: { api: 1000 } } },
    policies: {
        api: { algorithm: 'fixed-window', limit, window: '1h', key: 'tenant', response: 'busy' },
        stricter: { algorithm: 'fixed-window', limit: 1, window: '1h', key: 'tenant', shadow: true },
    },
    responses: { busy: { status: 429, body: { id: '${requestId}' } } },
    routes: [{ path: '/free', policies: [] }, { path: '/*', policies: ['api', 'stricter'], requireToken: true }],
});
const tokenOf = (tenantid, plan) => bearer(planToken({}, { tenantid, plan }));
const linesOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1).map(JSON.parse) : []);
const awaitLines = (file, count) => until(() => linesOf(file).length >= count && linesOf(file));
const pick = (line, ...names) => Object.fromEntries(names.map((name) => [name, line[name]]));

/** Its API answers with the id that it was given. */
async function startLogging(t, { file = join(scratchFolder(t), 'access.log'), ...settings } = {}) {
    const held = [];
    const api = await startUpstream(t, {
        onRequest(asked, answer) {
            if (asked.headers['x-own-id']) answer.setHeader('X-Request-Id', asked.headers['x-own-id']);
            asked.headers['x-hold'] ? held.push(answer) : answer.end(asked.headers['x-request-id']);
        },
    });
    return { ...(await startGateway(t, api, rulesWith(2), { workers: 1, ...settings }, file ? ['--access-log', file] : [])), file, api, held };
}

test('one id reaches the upstream, the answer, the template, the log and the event', async (t) => {
    const gateway = await startLogging(t);
    const ask = () => request(`${gateway.http}/orders?page=2`, { method: 'POST', body: 'three', headers: { ...tokenOf('acme'), ...from('203.0.113.7') } });
    const answers = [await ask(), await ask(), await ask()];
    const ids = answers.map((answer) => answer.headers['x-request-id']);
    assert.equal(new Set(ids).size, 3);
    assert.match(ids[0], /^[0-9a-f]{32}$/);
    assert.deepEqual([answers[0].text, answers[1].text, JSON.parse(answers[2].text).id], ids);

    const lines = await awaitLines(gateway.file, 3);
    const { time, durationMs, upstreamMs, ...first } = lines[0];
    assert.deepEqual(first, {
        requestId: ids[0], client: '203.0.113.7', method: 'POST', host: new URL(gateway.http).host, path: '/orders', status: 200,
        route: '/*', tenant: 'acme', tier: 'free', verdict: 'allowed', policy: 'api', upstream: 'default',
        upstreamAddress: new URL(gateway.api.url).host, upstreamStatus: 200,
        receivedBytes: 5, sentBytes: 32,
    });
    assert.ok(Date.parse(time) > 0 && upstreamMs > 0 && durationMs >= upstreamMs);
    assert.equal(lines[1].wouldRefuse, 'stricter');
    assert.deepEqual(pick(lines[2], 'requestId', 'status', 'verdict', 'policy', 'upstream'),
        { requestId: ids[2], status: 429, verdict: 'refused', policy: 'api', upstream: undefined });

    const find = async (id) => (await gateway.admin(`GET /v1/events/search?filter=request:${id}`)).body.rows;
    await until(async () => (await find(ids[2])).some((row) => row.kind === 'refusal' && row.requestId === ids[2]));
    assert.deepEqual((await find(ids[0])).map((row) => `${row.kind} ${row.code} ${row.tenant}`), ['logged 200 acme']);
    assert.deepEqual(await find('0'.repeat(32)), []);
});

test("a caller's id is kept if it is fit and believed, and an upstream's own gives way only to the log", async (t) => {
    const idFor = async (gateway, headers, localAddress) => {
        const answer = await request(`${gateway.http}/free`, { headers, localAddress });
        return [answer.text, answer.headers['x-request-id']].map((id) => id.replace(/^[0-9a-f]{32}$/, 'new'));
    };
    const unlogged = await startLogging(t, { file: '' });
    assert.deepEqual(await idFor(unlogged, { 'X-Request-Id': 'order-17' }, '127.0.0.2'), ['order-17', 'order-17']);
    assert.deepEqual(await idFor(unlogged, { 'X-Request-Id': 'keyJar-1' }), ['keyJar-1', 'keyJar-1']);
    for (const unfit of ['a "b"', 'x'.repeat(129), '', 'eyJhbGciOi.e30.x', ['one', 'two']])
        assert.deepEqual(await idFor(unlogged, { 'X-Request-Id': unfit }), ['new', 'new']);
    assert.deepEqual(await idFor(unlogged, { 'X-Own-Id': 'req_1' }), ['new', 'req_1']);

    const strict = await startLogging(t, { requestIdFrom: 'trusted-proxies' });
    assert.deepEqual(await idFor(strict, { 'X-Own-Id': 'req_1' }), ['new', 'new']);
    assert.deepEqual(await idFor(strict, { 'X-Request-Id': 'order-17' }, '127.0.0.2'), ['new', 'new']);
    assert.deepEqual(await idFor(strict, { 'X-Request-Id': 'order-17' }, '127.0.0.1'), ['order-17', 'order-17']);
    assert.equal((await awaitLines(strict.file, 1))[0].upstreamRequestId, 'req_1');
});

test('every way that a request ends has one line, with no token and with text as text', async (t) => {
    const gateway = await startLogging(t);
    const token = forgedToken();
    const denied = await request(`${gateway.http}/a/${token}?token=${token}`, { headers: { ...bearer(token), 'User-Agent': `"\\ \xff ${token}` } });
    const socket = await connect(t, `${gateway.ws}/live`, { headers: tokenOf('acme') });
    const raw = net.connect(new URL(gateway.http).port, '127.0.0.1');
    await once(raw.end('GET /x HTTP/1.1\r\nHost: a\r\nHost: b\r\n\r\n').resume(), 'close');
    const leaving = http.get(`${gateway.http}/free`, { headers: { 'X-Hold': '1' } }).on('error', () => {});
    await until(() => gateway.held[0]);
    leaving.socket.resetAndDestroy();
    await awaitLines(gateway.file, 4);
    const broken = request(`${gateway.http}/free`, { method: 'POST', headers: { 'X-Hold': '1' } });
    (await until(() => gateway.held[1])).destroy();

    const lines = await awaitLines(gateway.file, 5);
    assert.deepEqual(lines.map((line) => `${line.status} ${line.verdict} ${line.path}`),
        ['401 denied /a/[token]', '101 allowed /live', '400 invalid /x', '499 allowed /free', '502 allowed /free']);
    assert.match(lines[2].cause, /Host/);
    assert.deepEqual([denied, socket.answer, await broken].map((answer) => answer.headers['x-request-id']), [0, 1, 4].map((i) => lines[i].requestId));
    assert.equal((await gateway.api.peer()).request.headers['x-request-id'], lines[1].requestId);
    assert.deepEqual(pick(lines[0], 'userAgent', 'cause'), { userAgent: '"\\ %FF [token]', cause: "the token's signature is wrong" });
    assert.ok(!readFileSync(gateway.file, 'utf8').includes(token.slice(-20)));
});

test('the file is rotated under load with no line lost, by SIGUSR1 or by a reload', async (t) => {
    const gateway = await startLogging(t, { workers: 2 });
    const ids = [];
    let isOver = false;
    const load = Promise.all([1, 2, 3].map(async () => {
        while (!isOver) ids.push((await request(`${gateway.http}/free`)).text);
    }));
    for (const signal of ['SIGUSR1', 'SIGHUP']) {
        await awaitLines(gateway.file, 20);
        renameSync(gateway.file, `${gateway.file}.${signal}`);
        gateway.signal(signal);
    }
    await awaitLines(gateway.file, 20);
    isOver = true;
    await load;
    gateway.signal('SIGTERM');
    await until(gateway.hasEnded);
    const logged = ['.SIGUSR1', '.SIGHUP', ''].flatMap((ending) => linesOf(gateway.file + ending));
    assert.deepEqual(logged.map((line) => line.requestId).sort(), ids.sort());
});

test('standard output takes the lines', async (t) => {
    const gateway = await startLogging(t, { file: '-' });
    await gateway.hangUp();
    const { text } = await request(`${gateway.http}/free`);
    assert.equal(JSON.parse((await until(() => gateway.lines.find((line) => line.text.includes(text)))).text).requestId, text);
});

for (const [trouble, fileFor] of [
    ['a full disk', () => '/dev/full'],
    ['a pipe that nobody reads', (t) => {
        const pipe = join(scratchFolder(t), 'pipe');
        execFileSync('mkfifo', [pipe]);
        return pipe;
    }],
]) {
    test(`with ${trouble}, requests go on, and lines are dropped and counted`, async (t) => {
        const gateway = await startLogging(t, { file: fileFor(t) });
        const client = net.connect(new URL(gateway.http).port, '127.0.0.1');
        atEnd(t, () => client.destroy());
        let received = '';
        client.on('data', (bytes) => (received += bytes));
        const wide = Buffer.from(`GET /${'\xff'.repeat(400)} HTTP/1.1\r\nHost: a\r\nUser-Agent: ${'\xff'.repeat(400)}\r\n\r\n`, 'latin1');
        for (let sent = 0; !/^headgate_access_log_dropped_lines_total [1-9]/m.test((await gateway.admin('GET /metrics')).body); sent += 500) {
            assert.ok(sent < 200_000, 'no line is dropped');
            client.write(Buffer.concat(Array(500).fill(wide)));
            await until(() => received.split('HTTP/1.1 401').length > 500);
            received = '';
        }
        assert.equal((await request(`${gateway.http}/free`)).status, 200);
        await until(() => /the access log \S+ drops lines/.test(gateway.output()));
    });
}

test('a replay reads its tenants and tiers, and can fail on the share of clients that a change would refuse', async (t) => {
    const gateway = await startLogging(t);
    for (const [tenant, plan, count] of [['a', 'free', 3], ['b', 'free', 1], ['c', 'free', 1], ['d', 'pro', 5]]) {
        for (let sent = 0; sent < count; sent++) await request(gateway.http, { headers: tokenOf(tenant, plan) });
    }
    await awaitLines(gateway.file, 10);
    const [now, stricter] = [2, 1].map((limit) => gateway.write(`${limit}.json`, JSON.stringify(rulesWith(limit))));
    const same = JSON.parse((await headgatectl('replay', '--policy', now, '--format', 'json', gateway.file)).stdout);
    assert.deepEqual(pick(same, 'allowed', 'rejected', 'skipped'), { allowed: 9, rejected: 1, skipped: 0 });

    const gate = (share, log = gateway.file) => headgatectl('replay', '--policy', stricter, '--against', now, '--max-newly-refused', share, log);
    assert.equal((await gate('25%')).code, 0);
    assert.deepEqual(pick(await gate('24.9'), 'code', 'stderr'), { code: 1, stderr: '1 of 4 clients would be newly refused, which is more than 24.9%\n' });
    assert.equal((await gate('25', gateway.write('empty.log', ''))).code, 1);
    assert.equal((await gate('101')).code, 2);
    assert.equal((await headgatectl('replay', '--policy', now, '--max-newly-refused', '1', gateway.file)).code, 2);
});

test('a secret in a path stays out of the log, also when the request misses its route', async (t) => {
    const file = join(scratchFolder(t), 'access.log');
    const gateway = await startGateway(t, await startUpstream(t), {
        version: 1,
        policies: { hooks: { algorithm: 'fixed-window', limit: 9, window: '1h', key: 'param:token|secret' } },
        routes: [{ path: '/hooks/help', policies: [] }, { path: '/hooks/:token', methods: ['POST'], policies: ['hooks'] }, { path: '/*', policies: [] }],
    }, { workers: 1 }, ['--access-log', file]);
    for (const [method, path] of [['POST', '/hooks/HUSH'], ['GET', '/hooks/HUSH'], ['POST', '/Hooks/HUSH/x'], ['GET', '/hooks/help'], ['GET', '/hooks'], ['GET', '/a/b']])
        await request(gateway.http + path, { method });
    assert.deepEqual((await awaitLines(file, 6)).map(({ path }) => path), [...Array(3).fill('/hooks/:token'), '/hooks/help', '/hooks', '/a/b']);
});
