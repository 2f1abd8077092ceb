// What the relay carries between a plain `ws` client and server.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startGateway } from './support/gateway.js';
import { scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { echo, startUpstream } from './support/upstream.js';

const policy = {
    version: 1,
    policies: { seat: { algorithm: 'concurrency', limit: 1, key: 'ip' } },
    routes: [{ path: '/seat', policies: ['seat'] }],
};

async function startRelay(t, options) {
    const upstream = await startUpstream(t, options);
    const gateway = await startGateway(t, upstream, policy);
    const open = (target = '/', clientOptions = {}) => connect(t, gateway.ws + target, clientOptions);
    return { upstream, open };
}

/** Runs `check(openPair)` from each side. `openPair` gives the sender and the receiver of a new socket. */
function testBothWays(name, check) {
    for (const sender of ['client', 'upstream']) {
        test(`${name}, from the ${sender}`, async (t) => {
            // No end answers a ping by itself, so a pong can only be the other end's.
            const { upstream, open } = await startRelay(t, { autoPong: false });
            await check(async () => {
                const index = upstream.peers.length;
                const pair = [await open('/', { autoPong: false }), await upstream.peer(index)];
                return sender === 'client' ? pair : pair.reverse();
            });
        });
    }
}

test('the upstream gets the path, query, headers and cookies', async (t) => {
    const { upstream, open } = await startRelay(t);
    const target = '/Rooms//caf%C3%A9%2F1/?a=1&a=%26+b&empty';
    const headers = { cookie: 'a=1; b=2', origin: 'https://editor.example', authorization: 'Basic x', 'x-id': '7' };
    await open(target, { headers });
    const { request } = await upstream.peer();
    assert.equal(request.url, target);
    for (const [name, value] of Object.entries(headers)) assert.equal(request.headers[name], value);
    assert.equal(request.headers['x-forwarded-for'], '127.0.0.1');
});

test("the client gets the upstream's subprotocol and cookies", async (t) => {
    const { upstream, open } = await startRelay(t, { handleProtocols: (offered) => [...offered].at(-1) });
    const cookies = ['node=3; HttpOnly', 'seen=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT'];
    upstream.sockets.on('headers', (lines) => lines.push(...cookies.map((cookie) => `Set-Cookie: ${cookie}`)));
    const client = await open('/', { protocols: ['chat.v1', 'chat.v2'] });
    assert.equal(client.socket.protocol, 'chat.v2');
    assert.deepEqual(client.answer.headers['set-cookie'], cookies);
});

testBothWays('text and binary of every length form arrive whole and in order', async (openPair) => {
    const [sender, receiver] = await openPair();
    const sizes = [0, 1, 125, 126, 65_535, 65_536, 500_000];
    const messages = ['é € 🌊', ...sizes.flatMap((size) => ['x'.repeat(size), randomBytes(size)])];
    for (const message of messages) sender.socket.send(message);
    assert.deepEqual(await receiver.next(messages.length), messages);
});

testBothWays('fragments make one message, with a character split and a ping between them', async (openPair) => {
    const [sender, receiver] = await openPair();
    const bytes = Buffer.from('a🌊z');
    for (const binary of [false, true]) {
        sender.socket.send(bytes.subarray(0, 3), { binary, fin: false });
        sender.socket.ping('between');
        sender.socket.send(bytes.subarray(3, 3), { binary, fin: false });
        sender.socket.send(bytes.subarray(3), { binary });
    }
    assert.deepEqual(await receiver.next(2), ['a🌊z', bytes]);
});

testBothWays('a ping reaches the other end, and its pong comes back', async (openPair) => {
    const [sender, receiver] = await openPair();
    sender.socket.ping('there?');
    await until(() => receiver.pings.includes('there?'));
    receiver.socket.pong('here');
    await until(() => sender.pongs.includes('here'));
    assert.deepEqual(sender.pongs, ['here']);
});

testBothWays('a close carries its code and reason, after the last message', async (openPair) => {
    for (const code of [1000, 1001, 1008, 1011, 1012, 1013, 3000, 4999]) {
        const [sender, receiver] = await openPair();
        const reason = `adiós ${code}`.padEnd(122, '.');
        sender.socket.send('last');
        sender.socket.close(code, reason);
        assert.deepEqual(await receiver.closed(), { code, reason });
        assert.deepEqual(receiver.inbox, ['last']);
        assert.equal((await sender.closed()).code, code);
    }
});

testBothWays('a close with no code stays one', async (openPair) => {
    const [sender, receiver] = await openPair();
    sender.socket.close();
    assert.deepEqual(await receiver.closed(), { code: 1005, reason: '' });
});

testBothWays('a broken connection ends the other one, and not as a normal close', async (openPair) => {
    const [sender, receiver] = await openPair();
    sender.socket.terminate();
    assert.notEqual((await receiver.closed()).code, 1000);
});

test("an upstream's refusal of the handshake reaches the client with its status, and holds no slot", async (t) => {
    let allowed = false;
    const verifyClient = (_, answer) => answer(allowed, 403, 'no', { 'X-Why': 'ban' });
    const { open } = await startRelay(t, { verifyClient });
    const { answer } = await open('/seat');
    assert.deepEqual([answer.statusCode, answer.headers['x-why']], [403, 'ban']);
    allowed = true;
    await until(async () => (await open('/seat')).answer.statusCode === 101);
    assert.equal((await open('/seat')).answer.statusCode, 429);
});

test('messages sent right after the handshake are not lost', async (t) => {
    const burst = Array.from({ length: 50 }, (_, index) => `message ${index}`);
    const sendBurst = (socket) => burst.forEach((message) => socket.send(message));
    const { upstream, open } = await startRelay(t, {
        onSocket: (socket, request) => {
            sendBurst(socket);
            request.socket.uncork();
        },
    });
    // The upstream's 101 and its messages then leave in one write.
    upstream.sockets.on('headers', (_, request) => request.socket.cork());
    const client = await open('/', { onOpen: sendBurst });
    assert.deepEqual(await client.next(burst.length), burst);
    assert.deepEqual(await (await upstream.peer()).next(burst.length), burst);
});

for (const [fault, code, frame] of [
    ['a frame with no mask', 1002, '81 01 61'],
    ['a reserved opcode', 1002, '83 80 00000000'],
    ['a continuation of nothing', 1002, '80 80 00000000'],
    ['text that is not UTF-8', 1007, '81 81 00000000 ff'],
    ['the first byte of a terabyte', 1009, '82 ff 0000010000000000 00000000 61'],
]) {
    test(`${fault} closes the socket with ${code}`, async (t) => {
        const { upstream, open } = await startRelay(t);
        const client = await open();
        client.answer.socket.write(Buffer.from(frame.replaceAll(' ', ''), 'hex'));
        assert.equal((await client.closed()).code, code);
        const peer = await upstream.peer();
        await peer.closed();
        assert.deepEqual([peer.inbox, peer.error], [[], undefined], 'the bad frame must stop at the gateway');
    });
}

test('wss works on both sides', async (t) => {
    const folder = scratchFolder(t);
    const [certificateFile, keyFile] = [join(folder, 'certificate.pem'), join(folder, 'key.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test';
    const rest = ['-addext', 'subjectAltName=IP:127.0.0.1', '-out', certificateFile, '-keyout', keyFile];
    execFileSync('openssl', [...request.split(' '), ...rest], { stdio: 'pipe' });
    const tls = { cert: readFileSync(certificateFile), key: readFileSync(keyFile) };

    const upstream = await startUpstream(t, { tls, onSocket: echo });
    const gateway = await startGateway(t, upstream, policy, {
        listen: [{ address: '127.0.0.1:0', certificateFile, keyFile }],
        upstreams: { default: { url: upstream.url, caFile: certificateFile } },
    });
    assert.match(gateway.ws, /^wss:/);
    const client = await connect(t, gateway.ws, { ca: tls.cert });
    for (const message of ['secret', randomBytes(300_000)]) assert.deepEqual(await client.ask(message), message);
    upstream.peers[0].socket.close(1012, 'restarting');
    assert.deepEqual(await client.closed(), { code: 1012, reason: 'restarting' });
});

const compressing = (settings) => ({ listen: [{ address: '127.0.0.1:0', compressMessages: true }], ...settings });

test('messages are compressed only where the listener says so, and only toward the client', async (t) => {
    const upstream = await startUpstream(t, { onSocket: echo, perMessageDeflate: true });
    assert.equal((await connect(t, (await startGateway(t, upstream, { version: 1 })).ws)).socket.extensions, '');

    const gateway = await startGateway(t, upstream, { version: 1 }, compressing());
    const client = await connect(t, gateway.ws);
    const wire = client.answer.socket;
    for (const text of ['again and '.repeat(100_000), 'short', '', 'again and '.repeat(100_000)]) assert.equal(await client.ask(text), text);
    assert.ok(wire.bytesRead < 50_000 && wire.bytesWritten < 50_000, `${wire.bytesRead} and ${wire.bytesWritten} bytes`);
    assert.equal((await upstream.peer(1)).socket.extensions, '');

    for (const perMessageDeflate of [false, { serverMaxWindowBits: 9 }]) {
        const plain = await connect(t, gateway.ws, { perMessageDeflate });
        assert.deepEqual([plain.socket.extensions, await plain.ask('x'.repeat(1000))], ['', 'x'.repeat(1000)]);
    }
});

test('a message that inflates beyond the cap closes its socket', async (t) => {
    const upstream = await startUpstream(t, { onSocket: echo });
    const gateway = await startGateway(t, upstream, { version: 1 }, compressing({ limits: { inflatedMessageBytes: 100_000 } }));
    const client = await connect(t, gateway.ws);
    assert.equal((await client.ask(Buffer.alloc(100_000))).length, 100_000);
    client.socket.send(Buffer.alloc(100_001));
    assert.equal((await client.closed()).code, 1009);
});
