// What becomes of bad HTTP/2 frames (RFC 9113), and the limits on good ones.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { test } from 'node:test';
import { Flag, Type, connectRaw, fieldBlock, frame, headers, literal, preface, requestFields, word } from './support/frames.js';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { request } from './support/request.js';
import { startUpstream } from './support/upstream.js';
import { eventOf } from './support/watching.js';

const [protocolError, flowControlError, frameSizeError, refusedStream, cancel, compressionError, enhanceYourCalm] = [1, 3, 6, 7, 8, 9, 11];
const get = (stream, path = '/') => headers(stream, requestFields(path));
const post = (stream, ...more) => headers(stream, [...requestFields('/', 'POST'), ...more], 0);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(2 * index + 1));

/** Its upstream answers each whole request but those for `/wait`, and notes it in `served`. */
async function startService(t, settings) {
    const served = [];
    const upstream = await startUpstream(t, {
        onRequest: (incoming, outgoing) => incoming.url !== '/wait' && incoming.resume().on('end', () => served.push(incoming.url) && outgoing.end('served')),
    });
    const gateway = await startGateway(t, upstream, { version: 1 }, { trustedProxies: [], workers: 1, ...settings });
    return { gateway, served, open: (start) => connectRaw(t, gateway.http, start) };
}

test('a malformed request ends its stream, and the next on the connection is served', async (t) => {
    const { gateway, served, open } = await startService(t);
    const withField = (...field) => [headers(1, [...requestFields('/bad'), field])];
    const cases = {
        'a capital in a name': withField('X-Bad', '1'),
        'a line break in a value': withField('x-bad', 'a\r\nHost: other'),
        'a field of HTTP/1': withField('transfer-encoding', 'chunked'),
        'an upgrade': withField('upgrade', 'websocket'),
        'a late pseudo-field': [headers(1, [['x-first', '1'], ...requestFields('/bad')])],
        'a second path': withField(':path', '/other'),
        'no path': [headers(1, requestFields('/bad').slice(0, 3))],
        'a request line in the path': [get(1, '/a HTTP/1.1\r\n\r\nGET /bad')],
        'a space in the method': [headers(1, requestFields('/', 'GET /bad'))],
        'a WebSocket of RFC 8441': [headers(1, [...requestFields('/bad', 'CONNECT'), [':protocol', 'websocket']], 0)],
        'a body beyond its length': [post(1, ['content-length', '1']), frame(Type.data, Flag.endStream, 1, 'xGET /bad HTTP/1.1\r\n\r\n')],
        'a body short of its length': [post(1, ['content-length', '9']), frame(Type.data, Flag.endStream, 1, 'x')],
    };
    for (const [name, frames] of Object.entries(cases)) {
        const client = await open();
        client.send(...frames, get(3, '/good'));
        assert.equal(await client.resetOf(1), protocolError, name);
        assert.equal(await client.textOf(3), 'served', name);
    }
    assert.deepEqual(served, Object.keys(cases).map(() => '/good'));
    assert.match((await eventOf(gateway, 'kind:bad-request protocol:http/2')).cause, /PROTOCOL_ERROR/);
});

test('a bad frame ends its connection with its code, and no other client notices', async (t) => {
    const { open } = await startService(t);
    const bystander = await open();
    const unfinished = frame(Type.headers, 0, 1, fieldBlock(requestFields('/')));
    const cases = [
        ['data on stream 0', protocolError, frame(Type.data, 0, 0, 'x')],
        ['an even stream', protocolError, get(2)],
        ['a short ping', frameSizeError, frame(Type.ping, 0, 0, 'x')],
        ['a frame above the size', frameSizeError, frame(Type.headers, Flag.endHeaders, 1, Buffer.alloc(20_000))],
        ['an index that no table has', compressionError, frame(Type.headers, Flag.endHeaders, 1, [0xfe])],
        ['a window above its largest', flowControlError, frame(Type.windowUpdate, 0, 0, word(0x7fffffff))],
        ['a frame within a head', protocolError, unfinished, frame(Type.ping, 0, 0, '12345678')],
        ['a head that never ends', enhanceYourCalm, unfinished, ...many(100, () => frame(Type.continuation, 0, 1))],
        ['a flood of pings', enhanceYourCalm, ...many(900, () => frame(Type.ping, 0, 0, '12345678'))],
        ['a flood of settings', enhanceYourCalm, ...many(900, () => frame(Type.settings, 0, 0))],
        ['a flood of priorities', enhanceYourCalm, ...many(5000, (stream) => frame(Type.priority, 0, stream, [0, 0, 0, 0, 1]))],
        ['a flood of empty data', enhanceYourCalm, post(1), ...many(5000, () => frame(Type.data, 0, 1))],
        ['a flood of resets', enhanceYourCalm, ...many(5000, (stream) => Buffer.concat([get(stream, '/wait'), frame(Type.reset, 0, stream, word(cancel))]))],
        ['a flood of malformed requests', enhanceYourCalm, ...many(5000, (stream) => headers(stream, [['X', '']]))],
    ];
    for (const [index, [name, code, ...frames]] of cases.entries()) {
        const client = await open();
        client.send(...frames);
        assert.equal(await client.ending(), code, name);
        bystander.send(get(2 * index + 1));
        assert.equal(await bystander.textOf(2 * index + 1), 'served', name);
    }
    assert.equal(await (await open([Buffer.from('PRI * HTTP/2.0\r\n\r\nXX\r\n\r\n')])).ending(), protocolError);
});

test('the preface may come in pieces', async (t) => {
    const { open } = await startService(t);
    const [client, other] = [await open([]), await open()];
    for (const [index, piece] of ['P', 'RI *', preface.slice(5)].entries()) {
        client.send(Buffer.from(piece));
        other.send(get(2 * index + 1));
        await other.textOf(2 * index + 1);
    }
    client.send(frame(Type.settings, 0, 0), get(1));
    assert.equal(await client.textOf(1), 'served');
});

test('streams and heads have their limits', async (t) => {
    const { served, open } = await startService(t, { limits: { streams: 2 } });
    const crowded = await open();
    crowded.send(...many(3, (stream) => get(stream, '/wait')));
    assert.equal(await crowded.resetOf(5), refusedStream);

    // One field goes into the table, and each further byte stands for it again.
    const repeated = (stream, times) => frame(Type.headers, Flag.endHeaders | Flag.endStream, stream,
        Buffer.concat([fieldBlock(requestFields('/')), Buffer.from([0x40]), literal('x-big'), literal('x'.repeat(4000)), Buffer.alloc(times, 0xbe)]));
    const client = await open();
    client.send(repeated(1, 20));
    assert.match(await client.textOf(1), /The headers are too large/);
    client.send(repeated(3, 10_000));
    assert.equal(await client.resetOf(3), enhanceYourCalm);
    client.send(headers(5, [...requestFields('/'), ...many(300, (index) => [`x-${index}`, ''])]));
    assert.match(await client.textOf(5), /too many headers/);
    client.send(headers(7, [...requestFields('/'), ['host', 'other.test']]));
    assert.match(await client.textOf(7), /differs from :authority/);
    assert.deepEqual(served, []);
});

test('whoever stalls runs out of time', async (t) => {
    const { open } = await startService(t, { timeouts: { clientHeader: '100ms', clientStall: '100ms' } });
    const head = await open();
    head.send(frame(Type.headers, 0, 1, fieldBlock(requestFields('/'))));
    assert.equal(await head.ending(), protocolError);

    const body = await open();
    body.send(post(1));
    assert.match(await body.textOf(1), /did not arrive in time/);

    const noWindow = await open([Buffer.from(preface), frame(Type.settings, 0, 0, [0, 4, 0, 0, 0, 0]), get(1)]);
    assert.equal(await noWindow.resetOf(1), cancel);

    const idle = await (await startService(t, { timeouts: { clientIdle: '100ms' } })).open();
    await until(() => {
        idle.send(frame(Type.ping, 0, 0, '12345678'));
        return idle.frames.some(({ type }) => type === Type.goAway);
    });
    assert.equal(await idle.ending(), 0);
});

test('streams take turns at a narrow window', async (t) => {
    const upstream = await startUpstream(t, { onRequest: ({ url }, outgoing) => outgoing.end(Buffer.alloc(url === '/large' ? 5_000_000 : 10)) });
    const gateway = await startGateway(t, upstream, { version: 1 });
    const client = await connectRaw(t, gateway.http, [Buffer.from(preface), frame(Type.settings, 0, 0, [0, 4, 1, 0, 0, 0]), get(1, '/large')]);
    const sizeOfData = () => client.frames.reduce((size, { type, payload }) => size + (type === Type.data ? payload.length : 0), 0);
    await until(() => sizeOfData() === 65_535);
    client.send(get(3));
    await client.first(Type.headers, 3);
    for (let window = 65_535; !client.frames.some(({ type, stream }) => type === Type.data && stream === 3); window += 10) {
        assert.ok(window < 70_000, 'the large answer has had all turns');
        client.send(frame(Type.windowUpdate, 0, 0, word(10)));
        await until(() => sizeOfData() === window + 10);
    }
});

test("an upstream's bad answer is a 502", async (t) => {
    const head = (status, flags) => headers(1, [[':status', status]], flags);
    for (const answer of [[head('099', 0), frame(Type.data, Flag.endStream, 1, 'x')], many(200, () => head('103', 0)), [frame(Type.data, 0, 0, 'x')]]) {
        const server = net.createServer((socket) => {
            socket.on('error', () => {}).write(frame(Type.settings, 0, 0));
            socket.on('data', (bytes) => bytes.includes(Buffer.from([Type.headers, Flag.endStream | Flag.endHeaders, 0, 0, 0, 1])) && socket.write(Buffer.concat(answer)));
        });
        await once(server.listen(0, '127.0.0.1'), 'listening');
        atEnd(t, () => server.close());
        const gateway = await startGateway(t, { url: { url: `http://127.0.0.1:${server.address().port}`, protocol: 'h2' } }, { version: 1 });
        assert.equal((await request(gateway.http)).status, 502);
    }
});
