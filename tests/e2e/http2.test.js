// HTTP/2 from clients and to upstreams, with curl, Node.js and Chromium.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http2 from 'node:http2';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { certificateFor } from './support/certificates.js';
import { startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { request } from './support/request.js';
import { echo, startUpstream } from './support/upstream.js';
import { eventOf, perHour } from './support/watching.js';

const free = { version: 1 };
const limitedTo = (limit) => ({ version: 1, policies: { api: perHour(limit) }, routes: [{ path: '/*', policies: ['api'] }] });
const curl = async (...words) => (await promisify(execFile)('curl', ['--silent', '--show-error', '--noproxy', '*', ...words])).stdout;

async function mirror(incoming, outgoing) {
    const body = Buffer.concat(await incoming.toArray());
    outgoing.writeHead(200, { 'x-got': JSON.stringify({ version: incoming.httpVersion, url: incoming.url, ...incoming.headers, ...incoming.trailers }) });
    outgoing.write(body);
    outgoing.addTrailers({ 'x-length': String(body.length) });
    outgoing.end();
}

async function startHttp2Upstream(t, onRequest, options = {}) {
    const server = http2.createServer(options, onRequest);
    const sessions = [];
    server.on('session', (session) => sessions.push(session.on('error', () => {})));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(t, () => {
        sessions.forEach((session) => session.destroy());
        server.close();
    });
    return { url: { url: `http://127.0.0.1:${server.address().port}`, protocol: 'h2' }, sessions };
}

const upstreamsOf = { 'HTTP/1.1': (t, onRequest) => startUpstream(t, { onRequest }), 'HTTP/2': startHttp2Upstream };

function open(t, gateway) {
    const session = http2.connect(gateway.http).on('error', () => {});
    atEnd(t, () => session.destroy());
    return session;
}

async function ask(session, fields, body, trailers) {
    const stream = session.request({ ':method': body ? 'POST' : 'GET', ...fields }, { waitForTrailers: Boolean(trailers) });
    const answer = {};
    stream.on('response', (headers) => Object.assign(answer, { headers, status: headers[':status'] }));
    stream.on('trailers', (got) => (answer.trailers = got)).on('wantTrailers', () => stream.sendTrailers(trailers));
    stream.end(body);
    const bytes = Buffer.concat(await stream.toArray());
    return { ...answer, body: bytes };
}

test('curl gets HTTP/2 by ALPN and by its preface, and a 429 with its wait', async (t) => {
    const certificate = certificateFor(t, 'IP:127.0.0.1');
    const upstream = await startUpstream(t);
    const secure = await startGateway(t, upstream, limitedTo(1), { listen: [{ address: '127.0.0.1:0', ...certificate.files }] });
    const get = () => curl('--http2', '--include', '--cacert', certificate.file, secure.http);
    assert.match(await get(), /^HTTP\/2 200 [^]*x-ratelimit-remaining: 0[^]*from the upstream$/);
    assert.match(await get(), /^HTTP\/2 429 [^]*retry-after: 3[56]\d\d[^]*rate_limited/);
    assert.equal((await eventOf(secure, 'code:429')).protocol, 'http/2');
    const upload = secure.write('upload', randomBytes(3_000_000));
    assert.match(await curl('--http2', '--include', '--cacert', certificate.file, '--data-binary', `@${upload}`, secure.http), /^HTTP\/2 429/);

    const plain = await startGateway(t, upstream, free);
    assert.match(await curl('--http2-prior-knowledge', '--head', plain.http), /^HTTP\/2 200/);
    assert.match(await curl('--http2', '--include', plain.http), /^HTTP\/1.1 200/);
});

test('a listener can do without HTTP/2, and a client that is turned away is told in HTTP/1.1', async (t) => {
    const certificate = certificateFor(t, 'IP:127.0.0.1');
    const upstream = await startUpstream(t);
    const get = (gateway) => curl('--http2', '--include', '--cacert', certificate.file, gateway.http);
    assert.match(await get(await startGateway(t, upstream, free, { listen: [{ address: '127.0.0.1:0', http2: false, ...certificate.files }] })), /^HTTP\/1.1 200/);
    const full = await startGateway(t, upstream, free, { listen: [{ address: '127.0.0.1:0', ...certificate.files }], limits: { connections: 1 } });
    await connect(t, full.ws, { ca: certificate.cert });
    assert.match(await get(full), /^HTTP\/1.1 503/);
});

for (const [name, start] of Object.entries(upstreamsOf)) {
    test(`each stream is a request, and is translated for an upstream of ${name}`, async (t) => {
        const gateway = await startGateway(t, await start(t, mirror), limitedTo(51));
        const session = open(t, gateway);
        const body = randomBytes(2_000_000);
        const answer = await ask(session, { ':path': '/a?b=c', ':authority': 'api.test', cookie: ['a=1', 'b=2'] }, body, { 'x-sum': '9', 'x-forwarded-for': '1.1.1.1' });
        const got = JSON.parse(answer.headers['x-got']);
        assert.deepEqual([got.version, got.url, got.cookie, got.via, got['x-forwarded-host'], got['x-sum'], got['x-forwarded-for']],
            [name === 'HTTP/2' ? '2.0' : '1.1', '/a?b=c', 'a=1; b=2', '2 headgate', 'api.test', '9', '127.0.0.1']);
        assert.ok(answer.body.equals(body));
        assert.equal(answer.trailers['x-length'], '2000000');

        const answers = await Promise.all(Array.from({ length: 100 }, (_, index) => ask(session, {}, `number ${index}`)));
        assert.equal(answers.filter(({ status, body: text }, index) => status === 200 && text.toString() === `number ${index}`).length, 50);
        assert.equal(answers.filter(({ status }) => status === 429).length, 50);
    });

    test(`a stream that is not read holds back its upstream of ${name}, and no other stream`, async (t) => {
        const piece = Buffer.alloc(1 << 16);
        const pieces = 1000;
        let written = 0;
        const upstream = await start(t, async (incoming, outgoing) => {
            for (; incoming.url === '/large' && written < pieces; ++written) if (!outgoing.write(piece)) await once(outgoing, 'drain');
            outgoing.end();
        });
        const session = open(t, await startGateway(t, upstream, free, { limits: { bufferedBytes: 4 << 20 } }));
        const large = session.request({ ':path': '/large' }).end();
        await once(large, 'response');
        for (let other = 0; other < 200; ++other) assert.equal((await ask(session, {})).status, 200);
        assert.ok(written < pieces / 2, `${written} pieces were taken`);
        let size = 0;
        for await (const bytes of large) size += bytes.length;
        assert.equal(size, pieces * piece.length);
    });

    test(`an upstream of ${name} that does not read holds back that upload alone`, async (t) => {
        let waiting;
        const upstream = await start(t, (incoming, outgoing) => (incoming.url === '/slow' ? (waiting = [incoming, outgoing]) : mirror(incoming, outgoing)));
        const session = open(t, await startGateway(t, upstream, free, { limits: { bufferedBytes: 4 << 20 } }));
        const upload = session.request({ ':method': 'POST', ':path': '/slow' });
        let sent = 0;
        const sending = (async () => {
            for (; sent < 1000; ++sent) if (!upload.write(Buffer.alloc(1 << 16))) await once(upload, 'drain');
            upload.end();
        })();
        await until(() => waiting);
        for (let other = 0; other < 200; ++other) assert.equal((await ask(session, {}, 'x')).body.toString(), 'x');
        assert.ok(sent < 500, `${sent} pieces were taken`);
        let size = 0;
        for await (const bytes of waiting[0]) size += bytes.length;
        waiting[1].end();
        await sending;
        assert.equal(size, 1000 << 16);
    });

    test(`a reset reaches an upstream of ${name}, and its breaking off reaches the client`, async (t) => {
        const answers = [];
        const gateway = await startGateway(t, await start(t, (_, outgoing) => answers.push(outgoing) && outgoing.write('begun')), free);
        const session = open(t, gateway);
        const cancelled = session.request().end();
        await once(cancelled, 'data');
        cancelled.close(http2.constants.NGHTTP2_CANCEL);
        await once(answers[0], 'close');

        const broken = session.request().end();
        await once(broken, 'data');
        answers[1].destroy(new Error('a fault'));
        await once(broken, 'error');
        assert.equal(broken.rstCode, http2.constants.NGHTTP2_INTERNAL_ERROR);
    });
}

test('clients of HTTP/1.1 share the connections to an upstream of HTTP/2, up to its number of streams', async (t) => {
    const waiting = [];
    const upstream = await startHttp2Upstream(t, (...exchange) => waiting.push(exchange), { settings: { maxConcurrentStreams: 10 } });
    const gateway = await startGateway(t, upstream, free, { workers: 1 });
    const answers = Array.from({ length: 25 }, (_, index) => request(gateway.http, { method: 'POST', body: `number ${index}` }));
    await until(() => waiting.length === 25);
    waiting.forEach((exchange) => mirror(...exchange));
    assert.deepEqual((await Promise.all(answers)).map(({ text }) => text), answers.map((_, index) => `number ${index}`));
    assert.equal(upstream.sessions.length, 3);
});

test('a POST that an upstream has not begun on is sent again, and one that it may have is not', async (t) => {
    const resets = [http2.constants.NGHTTP2_REFUSED_STREAM, undefined, http2.constants.NGHTTP2_INTERNAL_ERROR];
    let calls = 0;
    const upstream = await startHttp2Upstream(t, (incoming, outgoing) => {
        const code = resets[calls++];
        return code ? incoming.stream.on('error', () => {}).close(code) : mirror(incoming, outgoing);
    });
    const gateway = await startGateway(t, upstream, free);
    assert.equal((await request(gateway.http, { method: 'POST', body: 'once' })).text, 'once');
    assert.equal((await request(gateway.http, { method: 'POST', body: 'twice' })).status, 502);
    assert.equal(calls, 3);
    assert.match((await eventOf(gateway, 'code:502')).cause, /reset with INTERNAL_ERROR/);
});

test('a GET whose handler fails is not sent again and again, and an answer may end with its head', async (t) => {
    let failures = 0;
    const upstream = await startHttp2Upstream(t, ({ url, stream }) => {
        if (url === '/fails' && ++failures) stream.on('error', () => {}).close(http2.constants.NGHTTP2_INTERNAL_ERROR);
        else stream.respond({ ':status': 404 }, { endStream: true });
    });
    const gateway = await startGateway(t, upstream, free, { workers: 1 });
    const empty = await request(gateway.http, { headers: { Connection: 'keep-alive' } });
    assert.deepEqual([empty.status, empty.headers['content-length']], [404, '0']);
    assert.deepEqual([(await request(`${gateway.http}/fails`)).status, failures], [502, 1]);
});

test('an upstream that retires its connections loses no request', async (t) => {
    let calls = 0;
    const upstream = await startHttp2Upstream(t, (incoming, outgoing) => {
        if (++calls % 20 === 0) incoming.stream.session.close();
        mirror(incoming, outgoing);
    });
    const session = open(t, await startGateway(t, upstream, free));
    await Promise.all(Array.from({ length: 5 }, async () => {
        for (let count = 0; count < 40; ++count) assert.equal((await ask(session, {}, 'x')).status, 200);
    }));
    assert.equal(calls, 200);
});

test('an upstream that speaks no HTTP/2 is named as that, and its WebSockets still open', async (t) => {
    const { url } = await startUpstream(t, { onSocket: echo });
    const gateway = await startGateway(t, { url: { url, protocol: 'h2' } }, free);
    assert.equal((await request(gateway.http)).status, 502);
    assert.match((await eventOf(gateway, 'code:502')).cause, /does not speak HTTP\/2/);
    assert.equal(await (await connect(t, gateway.ws)).ask('hello'), 'hello');
});

test('the health check of an upstream of HTTP/2 speaks that', async (t) => {
    let status = 503;
    const upstream = await startHttp2Upstream(t, (incoming, outgoing) => outgoing.writeHead(incoming.url === '/health' ? status : 200).end());
    const gateway = await startGateway(t, { url: { ...upstream.url, healthCheck: { path: '/health', interval: '100ms' } } }, free);
    await until(async () => (await request(gateway.http)).status === 503);
    status = 204;
    await until(async () => (await request(gateway.http)).status === 200);
});

test('a gateway that stops says so, and finishes the streams that are open', async (t) => {
    const waiting = [];
    const gateway = await startGateway(t, await startUpstream(t, { onRequest: (_, outgoing) => waiting.push(outgoing) }), free);
    const session = open(t, gateway);
    const answer = ask(session, {});
    await until(() => waiting[0]);
    gateway.signal('SIGTERM');
    assert.equal((await once(session, 'goaway'))[0], 0);
    waiting[0].end('late');
    assert.equal((await answer).body.toString(), 'late');
    await until(gateway.hasEnded);
});

test('Chromium loads a page over HTTP/2, and opens a compressed socket whose messages are limited', async (t) => {
    const page = `<!doctype html><script>
        const socket = new WebSocket('wss://' + location.host + '/socket');
        const text = JSON.stringify({ op: 'say', text: 'again and '.repeat(1000) });
        const answers = [];
        socket.onopen = () => [1, 2].forEach(() => socket.send(text));
        socket.onmessage = (message) => answers.push(message.data === text);
        socket.onclose = ({ code }) => fetch('/report', { method: 'POST', body: JSON.stringify(
            { page: performance.getEntriesByType('navigation')[0].nextHopProtocol, extensions: socket.extensions, answers, code }) });
    </script>`;
    let report;
    const upstream = await startUpstream(t, {
        onSocket: echo,
        async onRequest(incoming, outgoing) {
            if (incoming.url === '/report') report = JSON.parse(Buffer.concat(await incoming.toArray()));
            outgoing.writeHead(200, { 'Content-Type': 'text/html' }).end(page);
        },
    });
    const gateway = await startGateway(t, upstream, {
        version: 1,
        responses: { out: { close: { code: 4029 } } },
        policies: { talk: perHour(1, { response: 'out' }) },
        routes: [{ path: '/socket', messages: [{ when: { op: 'say' }, policies: ['talk'] }] }],
    }, { listen: [{ address: '127.0.0.1:0', compressMessages: true, ...certificateFor(t, 'IP:127.0.0.1').files }] });

    const browser = spawn(process.env.CHROMIUM ?? 'chromium', [
        '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update',
        '--disable-sync', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--ignore-certificate-errors',
        `--user-data-dir=${scratchFolder(t)}`, '--remote-debugging-pipe', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), gateway.http,
    ], { stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'pipe'] });
    browser.stdio.slice(1).forEach((pipe) => pipe.resume());
    const closed = once(browser, 'close');
    // It ends in order when its debugging pipe does, and `closed` waits for the processes that it has started.
    atEnd(t, () => browser.stdio[3].end() && closed);

    assert.deepEqual(await until(() => report), {
        page: 'h2',
        extensions: 'permessage-deflate; server_no_context_takeover; client_no_context_takeover',
        answers: [true],
        code: 4029,
    });
});
