// A running gateway takes new settings, certificates and secrets, all of them or none.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { test } from 'node:test';
import { certificateFor } from './support/certificates.js';
import { from, headgatectl, startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { send } from './support/redis_client.js';
import { freePort, startRedis } from './support/redis_servers.js';
import { bearer, request } from './support/request.js';
import { planToken, secret } from './support/tokens.js';
import { echo, startUpstream } from './support/upstream.js';

const limit = 10_000_000;
const counting = (route = {}, policy = {}) => ({
    version: 1,
    policies: { api: { algorithm: 'fixed-window', limit, window: '1d', key: 'everyone', ...policy } },
    routes: [{ path: '/*', policies: ['api'], ...route }],
});
const startNamed = (t, name) => startUpstream(t, { onSocket: echo, onRequest: (_, answer) => answer.end(name) });
const tableOf = (...tokens) => JSON.stringify({
    version: 1,
    tokens: Object.fromEntries(tokens.map((token) => [createHash('sha256').update(token).digest('hex'), { sub: token }])),
});

test('under load, the certificate, the secret, the upstream and the admin token change with nothing lost', async (t) => {
    const [oldApi, newApi] = [await startNamed(t, 'old'), await startNamed(t, 'new')];
    const [oldCertificate, newCertificate] = [1, 2].map(() => certificateFor(t, 'IP:127.0.0.1'));
    const ca = [oldCertificate.cert, newCertificate.cert];
    const gateway = await startGateway(t, oldApi, counting({ requireToken: true }), {
        listen: [{ address: '127.0.0.1:0', ...oldCertificate.files }],
    });
    const [oldToken, newToken] = [planToken(), planToken({}, {}, 'a newer secret')];
    const sockets = await Promise.all([1, 2, 3, 4].map(() => connect(t, gateway.ws, { ca, headers: bearer(oldToken) })));

    let token = oldToken;
    let isOver = false;
    const answers = [];
    const rounds = [];
    const agents = [1, 2, 3, 4].map(() => new https.Agent({ keepAlive: true }));
    atEnd(t, () => agents.forEach((agent) => agent.destroy()));
    const load = Promise.all([
        ...[...agents, false, false].map(async (agent, client) => {
            for (rounds[client] = 0; !isOver; rounds[client]++)
                answers.push({ agent, ...(await request(gateway.http, { agent, ca, method: 'POST', body: 'x', headers: bearer(token) })) });
        }),
        ...sockets.map(async (peer) => {
            for (let number = 0; !isOver; number++) assert.equal(await peer.ask(`${number}`), `${number}`);
        }),
    ]);
    const carryOn = () => {
        const before = [...rounds];
        return Promise.race([load, until(() => rounds.every((count, client) => count > before[client] + 10))]);
    };

    await carryOn();
    copyFileSync(newCertificate.file, oldCertificate.file);
    copyFileSync(newCertificate.keyFile, oldCertificate.keyFile);
    const secretFile = gateway.write('secret', 'a newer secret');
    gateway.write('token', 'a-newer-admin-token');
    gateway.configure({ upstreams: { default: newApi.url }, jwt: { secretFile, previousSecretFile: gateway.write('previous', secret) } });
    await gateway.hangUp();
    await carryOn();
    token = newToken;
    await carryOn();
    gateway.configure({ jwt: { secretFile } });
    for (let times = 0; times < 5; times++) {
        assert.equal((await gateway.admin('POST /v1/reload', {}, 'a-newer-admin-token')).status, 200);
        await carryOn();
    }
    isOver = true;
    await load;

    assert.deepEqual(answers.filter((answer) => answer.status !== 200), []);
    assert.deepEqual([answers[0].text, answers[0].serialNumber], ['old', oldCertificate.serialNumber]);
    for (const agent of agents)
        assert.equal(new Set(answers.filter((answer) => answer.agent === agent).map((answer) => answer.socket)).size, 1);
    assert.deepEqual(sockets.map((peer) => peer.ending), sockets.map(() => undefined));
    const last = await request(gateway.http, { ca, headers: bearer(newToken) });
    assert.deepEqual([last.text, last.serialNumber], ['new', newCertificate.serialNumber]);
    assert.equal(limit - last.headers['x-ratelimit-remaining'], answers.length + sockets.length + 1);
    assert.equal((await request(gateway.http, { ca, headers: bearer(oldToken) })).status, 401);
    assert.equal((await gateway.admin('GET /v1/status')).status, 401);
});

test('with any broken file or a busy port, nothing changes, and the cause is named', async (t) => {
    const [oldApi, newApi] = [await startNamed(t, 'old'), await startNamed(t, 'new')];
    const gateway = await startGateway(t, oldApi, counting());
    const [certificate, other] = [1, 2].map(() => certificateFor(t, 'IP:127.0.0.1'));
    const junk = gateway.write('junk', '-----BEGIN CERTIFICATE-----\n\x01\n');
    const cutOff = gateway.write('cut-off.pem', certificate.cert + other.cert.slice(0, 200));
    const missing = join(scratchFolder(t), 'no', 'such');
    const [port, adminPort] = [await freePort(), await freePort()];
    const listen = ['127.0.0.1:0', `127.0.0.1:${port}`];
    const admin = { address: `127.0.0.1:${adminPort}`, tokenFile: gateway.write('new-token', 'new-token') };
    const busy = new URL(newApi.url).host;
    const withTls = (files) => ({ listen: [...listen, { address: '127.0.0.1:0', ...files }] });
    const good = { listen, admin, upstreams: { default: newApi.url }, policy: gateway.write('new.json', JSON.stringify(counting({}, { limit: 7 }))) };

    for (const [broken, named] of [
        [withTls({ certificateFile: junk }), junk],
        [withTls({ ...certificate.files, certificateFile: cutOff }), cutOff],
        [withTls({ ...certificate.files, keyFile: other.keyFile }), other.keyFile],
        [{ upstreams: { default: { url: 'https://127.0.0.1:1', caFile: missing } } }, missing],
        [{ jwt: { secretFile: missing } }, missing],
        [{ jwt: { keyFiles: [junk] } }, junk],
        [{ opaqueTokens: { tableFile: junk } }, junk],
        [{ admin: { ...admin, readOnlyTokenFile: admin.tokenFile } }, 'also the admin token'],
        [{ webhook: { url: newApi.url, secretFile: missing } }, missing],
        [{ accessLog: { file: missing } }, missing],
        [{ policy: junk }, junk],
        [{ policy: gateway.write('unbound.json', JSON.stringify(counting({ upstream: 'files' }))) }, 'unbound.json:1:'],
        [{ listen: [...listen, busy] }, busy],
        [{ admin: { ...admin, address: busy } }, busy],
        [{ workers: '${HEADGATE_TEST_UNSET}' }, 'settings.json:1:'],
    ]) {
        gateway.configure({ ...good, ...broken });
        const failed = await gateway.admin('POST /v1/reload');
        assert.equal(failed.status, 409, named);
        assert.ok(failed.body.message.includes(named), failed.body.message);
        const { text, headers } = await request(gateway.http);
        assert.deepEqual([text, headers['x-ratelimit-limit']], ['old', `${limit}`]);
        for (const closed of [port, adminPort])
            await assert.rejects(request(`http://127.0.0.1:${closed}`), { code: 'ECONNREFUSED' });
        gateway.configure(Object.fromEntries(Object.keys(broken).map((field) => [field, undefined])));
    }
    assert.match((await gateway.admin('GET /metrics')).body, /^headgate_reload_failing 1$/m);

    gateway.configure(good);
    assert.equal((await gateway.admin('POST /v1/reload')).status, 200);
    assert.equal((await request(`http://127.0.0.1:${port}`)).headers['x-ratelimit-limit'], '7');
    assert.match((await request(`http://${admin.address}/metrics`, { headers: bearer('new-token') })).text, /^headgate_reload_failing 0$/m);
});

test('a listener that is removed keeps its connections, and a request finishes with the upstream that it had', async (t) => {
    const held = [];
    const files = await startUpstream(t, { onRequest: (_, answer) => held.push(answer) });
    const api = await startNamed(t, 'api');
    const rules = { version: 1, routes: [{ path: '/files', upstream: 'files' }] };
    const gateway = await startGateway(t, api, rules, { upstreams: { default: api.url, files: files.url } });
    const agent = new http.Agent({ keepAlive: true });
    atEnd(t, () => agent.destroy());
    const slow = request(`${gateway.http}/files`, { agent });
    await until(() => held[0]);

    const port = await freePort();
    gateway.configure({ listen: [`127.0.0.1:${port}`], upstreams: { default: api.url } });
    assert.match((await gateway.admin('POST /v1/reload', { keepPolicy: true })).body.message, /in the running policy.*"files"/);
    gateway.write('policy.json', '{"version": 1}');
    assert.deepEqual((await gateway.admin('POST /v1/reload')).body.urls, [`http://127.0.0.1:${port}`]);
    held[0].end('a file');
    assert.equal((await slow).text, 'a file');
    assert.equal((await request(`${gateway.http}/files`, { agent })).text, 'api');
    await assert.rejects(request(gateway.http), { code: 'ECONNREFUSED' });
    assert.equal((await request(`http://127.0.0.1:${port}`)).text, 'api');
});

test('a revoked token and a proxy that is no longer trusted are so on a connection that is open', async (t) => {
    const api = await startUpstream(t, { onRequest: (asked, answer) => answer.end(asked.headers['x-forwarded-for']) });
    const tableFile = join(scratchFolder(t), 'tokens.json');
    writeFileSync(tableFile, tableOf('kept', 'revoked'));
    const gateway = await startGateway(t, api, counting({ requireToken: true }), { opaqueTokens: { tableFile } });
    const agent = new http.Agent({ keepAlive: true });
    atEnd(t, () => agent.destroy());
    const ask = (token) => request(gateway.http, { agent, headers: { ...bearer(token), ...from('203.0.113.7') } });
    const before = await ask('revoked');
    assert.equal(before.text, '203.0.113.7, 127.0.0.1');

    writeFileSync(tableFile, tableOf('kept'));
    gateway.configure({ trustedProxies: ['192.0.2.1'] });
    await gateway.hangUp();
    assert.equal((await ask('revoked')).status, 401);
    const after = await ask('kept');
    assert.deepEqual([after.text, after.socket === before.socket], ['127.0.0.1', true]);
});

test('what needs a restart is named until it is put back, and the rest is in force', async (t) => {
    const gateway = await startGateway(t, await startNamed(t, 'old'), counting());
    gateway.configure({ workers: 3, redis: { prefix: 'other' }, upstreams: { default: (await startNamed(t, 'new')).url } });
    for (let times = 0; times < 2; times++)
        assert.deepEqual((await gateway.admin('POST /v1/reload')).body.restartNeeded, ['redis.prefix', 'workers']);
    await until(() => gateway.output().includes('a restart is needed for these settings: redis.prefix, workers'));
    assert.equal((await request(gateway.http)).text, 'new');
    gateway.configure({ workers: 2, redis: undefined });
    assert.deepEqual((await gateway.admin('POST /v1/reload')).body.restartNeeded, []);
});

test('headgatectl reload fails when the gateway does not take the files, and can keep a live change', async (t) => {
    const stateFolder = scratchFolder(t);
    const socket = `${scratchFolder(t)}/reload`;
    const reload = (...more) => headgatectl('reload', '--socket', socket, ...more);
    assert.match((await reload()).stderr, /no headgatectl serve is running/);
    const gateway = await startGateway(t, await startNamed(t, 'api'), counting(), { stateFolder }, ['--reload-socket', socket]);
    for (const taken of [socket, gateway.write('notes', 'kept')]) {
        const second = await headgatectl('serve', '--listen', '127.0.0.1:0', '--upstream', gateway.http, '--preset', 'starter', '--reload-socket', taken);
        assert.deepEqual([second.code, second.stderr.includes(`${taken}: cannot listen here`)], [1, true], second.stderr);
    }
    const enforced = async () => (await request(gateway.http)).headers['x-ratelimit-limit'];
    const { version } = (await gateway.admin('GET /v1/policy')).body;
    await gateway.admin('PUT /v1/policy', { version, policy: counting({}, { limit: 50 }) });

    assert.equal((await reload('--keep-policy')).code, 0);
    assert.equal(await enforced(), '50');
    assert.match((await reload()).stdout, /has replaced a change/);
    assert.equal(await enforced(), `${limit}`);
    assert.match(await gateway.run('reload'), /^Reloaded/);

    gateway.write('policy.json', JSON.stringify(counting({ upstream: 'files' })));
    for (const failed of [await reload(), await headgatectl('check', '--settings', gateway.configure({}))])
        assert.deepEqual([failed.code, /policy\.json:1:\d+: .*"files"/.test(failed.stderr)], [1, true], failed.stderr);
    const kinds = (await gateway.admin('GET /v1/events?all=true')).body.map((event) => event.kind);
    assert.equal(kinds.filter((kind) => kind === 'reloaded').length, 3);
});

test("a new password of Redis is used for the gateway's next connections", async (t) => {
    const redis = await startRedis(t, { config: ['user gateway on >before ~* +@all'] });
    const passwordFile = join(scratchFolder(t), 'password');
    writeFileSync(passwordFile, 'before');
    const gateway = await startGateway(t, await startNamed(t, 'api'), counting({}, { onStoreFault: 'refuse' }), {
        redis: { url: `redis://gateway@${redis.address}`, passwordFile, timeout: '20s' },
    });
    writeFileSync(passwordFile, 'after');
    assert.deepEqual((await gateway.admin('POST /v1/reload')).body.restartNeeded, []);
    await send(redis.port, [['ACL', 'SETUSER', 'gateway', 'resetpass', '>after'], ['CLIENT', 'KILL', 'USER', 'gateway']]);
    await until(async () => (await request(gateway.http)).status === 200);
});

test('a read-only token reads all but secrets, changes nothing, and its stream ends when it is replaced', async (t) => {
    const rules = counting({}, { key: 'header:X-Api-Key', overrides: { 'a-secret-key': 5 } });
    const gateway = await startGateway(t, await startNamed(t, 'api'), rules);
    const admin = { address: '127.0.0.1:0', tokenFile: gateway.write('new', 'new'), previousTokenFile: gateway.write('old', 'old') };
    gateway.configure({ admin: { ...admin, readOnlyTokenFile: gateway.write('reader', 'reader') } });
    await gateway.hangUp();

    for (const action of [{ kind: 'override', policy: 'api', amount: 9 }, { kind: 'exempt', policy: 'api' }])
        assert.ok((await gateway.admin('POST /v1/actions', { ...action, key: `a-secret-key-to-${action.kind}` }, 'new')).status < 300);
    gateway.write('old', '');
    await gateway.admin('POST /v1/reload', undefined, 'new');
    assert.equal((await gateway.admin('GET /v1/status', undefined, 'reader')).body.reloadFault, "the gateway's log has the cause");
    gateway.write('old', 'old');

    for (const token of ['new', 'old', 'reader']) {
        const actions = (await gateway.admin('GET /v1/actions', undefined, token)).body;
        assert.deepEqual(actions.map(({ key }) => key.startsWith('sha256:')), [token === 'reader', token === 'reader']);
        assert.equal((await gateway.admin('GET /v1/status', undefined, token)).body.isReadOnly, token === 'reader');
        const policy = JSON.stringify((await gateway.admin('GET /v1/policy', undefined, token)).body);
        assert.equal(policy.includes('a-secret-key'), token !== 'reader');
    }
    const reads = /search$|validate$|explain$/;
    for (const [path, methods] of Object.entries((await gateway.admin('GET /v1/openapi.json', undefined, 'reader')).body.paths)) {
        for (const method of Object.keys(methods).filter(() => path !== '/v1/stream')) {
            const { status } = await gateway.admin(`${method.toUpperCase()} ${path}`, undefined, 'reader');
            assert.equal(status === 403, method !== 'get' && !reads.test(path), `${method} ${path}`);
        }
    }

    const watch = async () => (await once(http.get(`${gateway.adminUrl}/v1/stream`, { headers: bearer('reader'), agent: false }), 'response'))[0].on('error', () => {});
    for (let watchers = 0; watchers < 140; watchers++) (await watch()).resume();
    assert.equal((await request(`${gateway.adminUrl}/v1/status`, { headers: bearer('new') })).status, 200);

    const stream = await watch();
    assert.match(String(await once(stream, 'data')), /"isReadOnly":true/);
    let hasEnded = false;
    stream.on('close', () => (hasEnded = true)).resume();
    gateway.write('reader', 'another reader');
    await gateway.hangUp();
    await until(() => hasEnded);
});
