// gRPC's own client and server for Node.js, with the gateway between them.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { promisify } from 'node:util';
import grpc from '@grpc/grpc-js';
import { certificateFor } from './support/certificates.js';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { eventOf, perHour, recorder } from './support/watching.js';

const method = (name, requestStream, responseStream) => ({
    path: `/shop.Orders/${name}`,
    requestStream,
    responseStream,
    requestSerialize: Buffer.from,
    requestDeserialize: String,
    responseSerialize: Buffer.from,
    responseDeserialize: String,
});
const service = { get: method('Get', false, false), watch: method('Watch', false, true), sum: method('Sum', true, false), talk: method('Talk', true, true) };
const Orders = grpc.makeGenericClientConstructor(service, 'Orders');

function metadataOf(fields) {
    const metadata = new grpc.Metadata();
    for (const [name, value] of Object.entries(fields)) metadata.set(name, value);
    return metadata;
}

async function startService(t, rules, { tls = false, settings, channel } = {}) {
    const certificate = tls && certificateFor(t, 'DNS:localhost,IP:127.0.0.1');
    const server = new grpc.Server();
    const calls = [];
    server.addService(service, {
        get(call, done) {
            calls.push(call);
            if (call.request === 'missing') return done({ code: grpc.status.NOT_FOUND, details: 'No such order' });
            done(null, `order ${call.request}`, metadataOf({ shelf: '7' }));
        },
        watch(call) {
            calls.push(call);
            call.write('first');
        },
        sum: async (call, done) => done(null, String((await call.toArray()).join('').length)),
        talk: (call) => call.on('data', (text) => call.write(text.toUpperCase())).on('end', () => call.end()),
    });
    const credentials = tls
        ? grpc.ServerCredentials.createSsl(null, [{ private_key: Buffer.from(certificate.key), cert_chain: Buffer.from(certificate.cert) }])
        : grpc.ServerCredentials.createInsecure();
    const port = await promisify(server.bindAsync).call(server, '127.0.0.1:0', credentials);
    atEnd(t, () => server.forceShutdown());
    const gateway = await startGateway(t, {}, rules, {
        listen: [{ address: '127.0.0.1:0', ...(tls && certificate.files) }],
        upstreams: { default: { url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}`, protocol: 'h2', ...(tls && { caFile: certificate.file }) } },
        ...settings,
    });
    const trust = tls ? grpc.credentials.createSsl(Buffer.from(certificate.cert)) : grpc.credentials.createInsecure();
    const client = new Orders(new URL(gateway.http).host, trust, { 'grpc.enable_http_proxy': 0, 'grpc.ssl_target_name_override': 'localhost', ...channel });
    atEnd(t, () => client.close());
    return { server, calls, gateway, client, get: promisify(client.get).bind(client) };
}

const limited = (path, policy) => ({ version: 1, policies: { limit: policy }, routes: [{ path, policies: ['limit'] }] });
const free = { version: 1 };

for (const tls of [false, true]) {
    test(`all four kinds of call pass, with their trailers, ${tls ? 'over TLS' : 'in plain text'}`, async (t) => {
        const { client, get } = await startService(t, free, { tls });
        assert.equal(await get('1'), 'order 1');
        assert.deepEqual((await once(client.get('2', () => {}), 'status'))[0].metadata.get('shelf'), ['7']);
        await assert.rejects(get('missing'), { code: grpc.status.NOT_FOUND, details: 'No such order' });

        const sum = new Promise((resolve) => {
            const upload = client.sum((error, total) => resolve(error ?? total));
            for (let piece = 0; piece < 30; ++piece) upload.write('x'.repeat(100_000));
            upload.end();
        });
        assert.equal(await sum, '3000000');

        const talk = client.talk();
        for (const word of ['one', 'two']) {
            talk.write(word);
            assert.deepEqual(await once(talk, 'data'), [word.toUpperCase()]);
        }
        talk.end().resume();
        assert.equal((await once(talk, 'status'))[0].code, grpc.status.OK);
    });
}

test('a refusal is RESOURCE_EXHAUSTED with the wait, for one method of the service', async (t) => {
    const [recording, rules] = [recorder(t), limited('/shop.Orders/Get', perHour(1))];
    const { client, get, calls, gateway } = await startService(t, rules, { settings: recording.settings });
    await get('1');
    const error = await get('2').catch((failure) => failure);
    assert.deepEqual([error.code, error.details], [grpc.status.RESOURCE_EXHAUSTED, 'Rate limit exceeded']);
    const wait = Number(error.metadata.get('grpc-retry-pushback-ms')[0]);
    assert.ok(wait > 3_000_000 && wait <= 3_600_000, String(wait));
    assert.equal(calls.length, 1);
    const talk = client.talk().end('still free');
    assert.deepEqual(await talk.toArray(), ['STILL FREE']);

    assert.equal((await eventOf(gateway, 'protocol:grpc')).path, '/shop.Orders/Get');
    assert.equal((await recording.replay(gateway, rules)).rejected, 1);
});

test('a client with a retry policy waits as it is told, and then passes', async (t) => {
    const retryPolicy = { maxAttempts: 2, initialBackoff: '0.001s', maxBackoff: '0.001s', backoffMultiplier: 1, retryableStatusCodes: ['RESOURCE_EXHAUSTED'] };
    const channel = { 'grpc.service_config': JSON.stringify({ methodConfig: [{ name: [{ service: 'shop.Orders' }], retryPolicy }] }) };
    const { get } = await startService(t, limited('/shop.Orders/*', perHour(1, { window: '1s' })), { channel });
    assert.deepEqual([await get('1'), await get('2')], ['order 1', 'order 2']);
});

test('a stream holds its slot until it is cancelled, and the server hears of that', async (t) => {
    const { client, calls, get } = await startService(t, limited('/shop.Orders/*', { algorithm: 'concurrency', limit: 1 }));
    const watch = client.watch('all').on('error', () => {});
    await once(watch, 'data');
    const [refusal] = await once(client.talk().resume(), 'error');
    assert.equal(refusal.code, grpc.status.RESOURCE_EXHAUSTED);
    watch.cancel();
    await until(() => calls[0].cancelled);
    assert.equal(await get('1'), 'order 1');
});

test("the gateway's other answers have their gRPC status too", async (t) => {
    const { server, client, get } = await startService(t, {
        version: 1,
        responses: { never: { body: 'Zu groß: 100%' } },
        policies: { none: perHour(0, { response: 'never' }) },
        routes: [{ path: '/shop.Orders/Watch', requireToken: true }, { path: '/shop.Orders/Talk', policies: ['none'] }],
    });
    assert.equal((await once(client.watch('all'), 'error'))[0].code, grpc.status.UNAUTHENTICATED);
    const [never] = await once(client.talk(), 'error');
    assert.deepEqual([never.details, never.metadata.get('grpc-retry-pushback-ms')], ['Zu groß: 100%', ['-1']]);
    server.forceShutdown();
    await assert.rejects(get('1'), { code: grpc.status.UNAVAILABLE, details: /The upstream/ });
});
