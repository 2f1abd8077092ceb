// rediss:// against real Redis servers that speak TLS. REDIS_TLS says that the gateway was built with it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { certificateFor } from './support/certificates.js';
import { scratchFolder, until } from './support/lifetime.js';
import { freePort, startRedis } from './support/redis_servers.js';
import { admitting, burst, counting, everywhere, patient, reporting, startNodes } from './support/redis_traffic.js';

const skip = process.env.REDIS_TLS !== '1' && 'this hiredis has no TLS';
const rules = everywhere({ api: admitting(5) });

/** The test itself looks at it on a second port, in plain text. */
async function startSecure(t, { file, keyFile }, options = {}) {
    const tlsPort = await freePort();
    const config = [
        `tls-port ${tlsPort}`, `tls-cert-file ${file}`, `tls-key-file ${keyFile}`, `tls-ca-cert-file ${file}`,
        'tls-auth-clients no', 'tls-replication yes', ...(options.config ?? []),
    ];
    return Object.assign(await startRedis(t, { ...options, config }), { tlsPort });
}

test('gateways share a limit over TLS, by address and by name, and again after a restart', { skip }, async (t) => {
    const certificate = certificateFor(t, 'IP:127.0.0.1,DNS:localhost');
    const redis = await startSecure(t, certificate, { password: 'word' });
    const gateways = [];
    for (const host of ['127.0.0.1', 'localhost']) {
        const url = `rediss://:word@${host}:${redis.tlsPort}`;
        gateways.push(...(await startNodes(t, 1, rules, { url, caFile: certificate.file, ...patient })));
    }
    assert.deepEqual(await burst(gateways, 300, '/?user=ann'), { 200: 5, 429: 295 });

    await redis.kill();
    await reporting(gateways, 'faulty');
    await redis.start();
    await reporting(gateways, 'healthy');
    await counting(gateways, '/?user=other');
    assert.deepEqual(await burst(gateways, 12, '/?user=bob'), { 200: 5, 429: 7 });
});

test('a policy of many TLS records reaches the other node', { skip }, async (t) => {
    const certificate = certificateFor(t, 'IP:127.0.0.1');
    const { tlsPort } = await startSecure(t, certificate);
    const redis = { url: `rediss://127.0.0.1:${tlsPort}`, caFile: certificate.file, ...patient };
    const [first, second] = await startNodes(t, 2, rules, redis);
    const { version } = (await first.admin('GET /v1/policy')).body;
    const policy = { ...rules, description: 'long '.repeat(600_000) };
    const replaced = await first.admin('PUT /v1/policy', { version, policy });
    assert.equal(replaced.status, 200);
    await until(async () => (await second.admin('GET /v1/policy')).body.version === replaced.body.version);
});

test('Sentinel and its master are both reached over TLS', { skip }, async (t) => {
    const certificate = certificateFor(t, 'IP:127.0.0.1');
    const master = await startSecure(t, certificate);
    const config = [`sentinel monitor counters 127.0.0.1 ${master.tlsPort} 1`];
    const sentinel = await startSecure(t, certificate, { sentinel: true, config });
    const url = `rediss+sentinel://127.0.0.1:${sentinel.tlsPort}/counters`;
    const gateways = await startNodes(t, 2, rules, { url, caFile: certificate.file, ...patient });
    assert.deepEqual(await burst(gateways, 12, '/'), { 200: 5, 429: 7 });
});

test('a certificate that is not trusted, or is for another name, is a fault that says so', { skip }, async (t) => {
    const certificate = certificateFor(t, 'DNS:other.test');
    const redis = await startSecure(t, certificate);
    const url = `rediss://127.0.0.1:${redis.tlsPort}`;
    const cases = [[{}, /self.signed certificate/], [{ caFile: certificate.file }, /IP address mismatch/]];
    for (const [trust, cause] of cases) {
        const gateways = await startNodes(t, 1, rules, { url, ...trust });
        assert.deepEqual(await burst(gateways, 8, '/'), { '200 uncounted': 8 });
        await reporting(gateways, 'faulty');
        assert.match((await gateways[0].admin('GET /v1/status')).body.storeDetail, cause);
    }
    assert.deepEqual(await redis.keys(), []);
});

test('a caFile that cannot be read stops the start, by name', { skip }, async (t) => {
    const caFile = join(scratchFolder(t), 'missing.pem');
    const url = `rediss://127.0.0.1:${await freePort()}`;
    await assert.rejects(startNodes(t, 1, rules, { url, caFile }), /missing\.pem/);
});
