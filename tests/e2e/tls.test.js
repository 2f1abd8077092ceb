// TLS on both sides, against the OpenSSL that Node.js has.
import assert from 'node:assert/strict';
import https from 'node:https';
import { test } from 'node:test';
import { certificateFor } from './support/certificates.js';
import { startGateway } from './support/gateway.js';
import { connect } from './support/peer.js';
import { request } from './support/request.js';
import { echo, startUpstream } from './support/upstream.js';

const rules = { version: 1 };
const listening = (first, ...others) => ({
    listen: [{ address: '127.0.0.1:0', ...first.files, otherCertificates: others.map((each) => each.files) }],
});

for (const maxVersion of ['TLSv1.3', 'TLSv1.2']) {
    test(`a session of ${maxVersion} resumes on every worker, whichever certificate it began with`, async (t) => {
        const [first, second] = ['DNS:first.test', 'DNS:second.test'].map((names) => certificateFor(t, names));
        const gateway = await startGateway(t, await startUpstream(t), rules, { ...listening(first, second), workers: 3 });
        for (const servername of ['first.test', 'second.test']) {
            const agent = new https.Agent({ ca: [first.cert, second.cert], maxVersion, servername });
            const resumed = [];
            for (let connection = 0; connection < 7; connection++) resumed.push((await request(gateway.http, { agent })).isResumed);
            assert.deepEqual(resumed, [false, true, true, true, true, true, true]);
        }
    });
}

test('the certificate is chosen by SNI, of any kind of key', async (t) => {
    const usual = certificateFor(t, 'DNS:usual.test');
    const wild = certificateFor(t, 'DNS:*.shop.test', 'rsa');
    const exact = certificateFor(t, 'DNS:eu.shop.test,DNS:Other.test', 'ed25519');
    const gateway = await startGateway(t, await startUpstream(t), rules, listening(usual, wild, exact));
    for (const [servername, wanted] of [
        ['usual.test', usual], ['', usual], ['unknown.test', usual], ['shop.test', usual], ['a.b.shop.test', usual],
        ['us.shop.test', wild], ['EU.shop.test', exact], ['other.test', exact],
    ])
        assert.equal((await request(gateway.http, { servername, rejectUnauthorized: false })).serialNumber, wanted.serialNumber, servername);

    gateway.configure(listening(usual, certificateFor(t, 'DNS:usual.test')));
    assert.match((await gateway.admin('POST /v1/reload')).body.message, /no client would get this certificate/);
    assert.match((await gateway.admin('GET /metrics')).body, new RegExp(`certificate_expiry.*${wild.file}"} \\d{10}\\n`));
});

test('ALPN settles on HTTP/1.1 with a client that has no h2, and what cannot be spoken gets an alert', async (t) => {
    const own = certificateFor(t, 'IP:127.0.0.1');
    const gateway = await startGateway(t, await startUpstream(t), rules, listening(own));
    const ask = (options) => request(gateway.http, { ca: own.cert, ...options });
    assert.equal((await ask({ ALPNProtocols: ['h3', 'http/1.1'] })).protocol, 'http/1.1');
    await assert.rejects(ask({ ALPNProtocols: ['imap'] }), /no application protocol/);
    await assert.rejects(ask({ minVersion: 'TLSv1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT@SECLEVEL=0' }), /protocol version/);
    await assert.rejects(request(gateway.http.replace('https', 'http')));
    assert.equal((await ask()).status, 200);
});

test('sessions with an upstream resume, by its address or its name', async (t) => {
    const own = certificateFor(t, 'IP:127.0.0.1,DNS:localhost');
    const api = await startUpstream(t, {
        tls: own,
        onRequest: ({ socket }, answer) => answer.setHeader('Connection', 'close').end(`${socket.isSessionReused()} ${socket.alpnProtocol}`),
    });
    for (const url of [api.url, api.url.replace('127.0.0.1', 'localhost')]) {
        const gateway = await startGateway(t, api, rules, { upstreams: { default: { url, caFile: own.file } } });
        for (const wanted of [false, true, true, true]) assert.equal((await request(gateway.http)).text, `${wanted} http/1.1`);
    }
});

test("SSL_CERT_FILE adds to the system's authorities", async (t) => {
    const own = certificateFor(t, 'IP:127.0.0.1');
    const api = await startUpstream(t, { tls: own });
    assert.equal((await request((await startGateway(t, api, rules)).http)).status, 502);
    const trusting = await startGateway(t, api, rules, { env: { SSL_CERT_FILE: own.file } });
    assert.equal((await request(trusting.http)).status, 200);
});

test('large messages and a close pass through TLS on both sides', async (t) => {
    const own = certificateFor(t, 'IP:127.0.0.1');
    const api = await startUpstream(t, { tls: own, onSocket: echo });
    const gateway = await startGateway(t, api, rules, { ...listening(own), upstreams: { default: { url: api.url, caFile: own.file } } });
    const client = await connect(t, gateway.ws, { ca: own.cert });
    for (const size of [1, 16_383, 16_384, 16_385, 3_000_000]) {
        const message = 'abcdefg'.repeat(size).slice(0, size);
        assert.ok((await client.ask(message)) === message, `${size}`);
    }
    (await api.peer()).socket.close(4001, 'done');
    assert.deepEqual(await client.closed(), { code: 4001, reason: 'done' });
});

test('the admin API serves an Ed25519 certificate, and takes a new one', async (t) => {
    const gateway = await startGateway(t, await startUpstream(t), rules);
    const url = gateway.adminUrl.replace('http', 'https');
    for (const own of [certificateFor(t, 'IP:127.0.0.1', 'ed25519'), certificateFor(t, 'IP:127.0.0.1')]) {
        gateway.configure({ admin: { address: '127.0.0.1:0', tokenFile: gateway.write('token', 'token'), ...own.files } });
        await gateway.hangUp();
        assert.equal((await request(`${url}/healthz`, { ca: own.cert })).status, 200);
    }
});
