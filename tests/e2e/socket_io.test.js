// Socket.IO's own client and server, on each transport.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { describe, test } from 'node:test';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { request } from './support/request.js';
import { echo, startUpstream } from './support/upstream.js';
import { eventOf, perHour, recorder } from './support/watching.js';

const rulesOf = (policies, messages, responses = {}) => ({
    version: 1,
    responses,
    policies,
    routes: [{ path: '/socket.io/*', framing: 'socket.io', messages }],
});
const talk = (limit, fields, responses) =>
    rulesOf({ talk: perHour(limit, fields) }, [{ when: { event: 'chat' }, policies: ['talk'] }], responses);

/** It acknowledges each event with its arguments, and notes it in `got`. */
async function startService(t, rules, { settings, ...options } = {}) {
    const server = http.createServer();
    const service = new Server(server, options);
    const got = [];
    for (const name of ['/', '/admin'])
        service.of(name).on('connection', (socket) =>
            socket.onAny((event, ...args) => {
                const acknowledge = typeof args.at(-1) === 'function' ? args.pop() : () => {};
                got.push([event, ...args]);
                acknowledge({ ok: args });
            }));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(t, () => {
        service.close();
        server.closeAllConnections();
    });
    const gateway = await startGateway(t, { url: `http://127.0.0.1:${server.address().port}` }, rules, settings);
    const dial = (clientOptions, namespace = '') => {
        const client = io(gateway.http + namespace, { forceNew: true, ackTimeout: 30_000, ...clientOptions });
        atEnd(t, () => client.disconnect());
        return client;
    };
    const open = async (...how) => {
        const client = dial(...how);
        await once(client, 'connect');
        return client;
    };
    return { service, got, gateway, dial, open };
}

const passes = async (client, event, ...args) => assert.deepEqual(await client.emitWithAck(event, ...args), { ok: args });
const isRefused = async (client, ...packet) => assert.equal((await client.emitWithAck(...packet)).error, 'rate_limited');

for (const transports of [['websocket'], ['polling'], ['polling', 'websocket']]) {
    describe(transports.join(' and then '), () => {
        test('an event beyond its limit gets an ack, other events pass, and a replay agrees', async (t) => {
            const recording = recorder(t);
            const { got, gateway, open } = await startService(t, talk(2), { settings: recording.settings });
            const client = await open({ transports });
            await passes(client, 'chat', 'first secret words');
            await passes(client, 'chat', 2);
            const refusal = await client.emitWithAck('chat', 3);
            assert.equal(refusal.error, 'rate_limited');
            assert.ok(refusal.retryAfter > 3000);
            await passes(client, 'typing');
            assert.deepEqual(got, [['chat', 'first secret words'], ['chat', 2], ['typing']]);

            const event = await eventOf(gateway, 'protocol:socket.io call:chat');
            assert.deepEqual([event.kind, event.subject, event.policy], ['refusal', 'message', 'talk']);
            assert.equal((await recording.replay(gateway, talk(2))).rejected, 1);
            assert.equal((await recording.replay(gateway, talk(1))).rejected, 2);
            for (const secret of ['secret words', client.io.engine.id]) assert.ok(!readFileSync(recording.file).includes(secret));
        });

        test('without an ack, the refusal is the event that the response names', async (t) => {
            const responses = { slow: { reply: { event: 'slow down', body: { about: '${message:args.0}' } } } };
            const { open } = await startService(t, talk(0, { response: 'slow' }, responses));
            const client = await open({ transports });
            client.emit('chat', 'hello');
            assert.deepEqual(await once(client, 'slow down'), [{ about: 'hello' }]);
        });

        test('a dropped event leaves the session open', async (t) => {
            const { got, open } = await startService(t, talk(0, { response: 'quiet' }, { quiet: { drop: true } }));
            const client = await open({ transports });
            client.emit('chat');
            await passes(client, 'typing');
            assert.deepEqual(got, [['typing']]);
        });

        test('after a disconnect, the client stays away, and the server knows', async (t) => {
            const { service, open } = await startService(t, talk(0, { response: 'out' }, { out: { close: { code: 4029 } } }));
            const client = await open({ transports });
            client.emit('chat');
            assert.equal((await once(client, 'disconnect'))[0], 'io server disconnect');
            assert.equal(client.active, false);
            await until(() => service.engine.clientsCount === 0);
        });

        test('a refused connect is a connect error, and rules tell namespaces and arguments apart', async (t) => {
            const { dial, open } = await startService(t, rulesOf({ admins: perHour(1), lobby: perHour(1) }, [
                { kinds: ['connect'], when: { namespace: '/admin' }, policies: ['admins'] },
                { when: { 'args.0.room': 'lobby' }, policies: ['lobby'] },
            ]));
            const admin = await open({ transports }, '/admin');
            const [error] = await once(dial({ transports }, '/admin'), 'connect_error');
            assert.deepEqual([error.message, error.data.error], ['Rate limit exceeded', 'rate_limited']);
            await passes(admin, 'say', { room: 'lobby' });
            await isRefused(admin, 'say', { room: 'lobby' });
            await passes(await open({ transports }), 'say', { room: 'kitchen' });
        });

        test('an event and its attachments are one message, of all their bytes', async (t) => {
            const policies = { count: perHour(3), bytes: perHour(3000, { cost: 'bytes' }) };
            const { got, open } = await startService(t, rulesOf(policies, [{ when: { event: 'file' }, policies: ['count', 'bytes'] }]));
            const client = await open({ transports });
            await passes(client, 'file', Buffer.alloc(1000, 1), Buffer.alloc(1000, 2));
            await isRefused(client, 'file', Buffer.alloc(500), Buffer.alloc(500));
            await passes(client, 'file', Buffer.from('2'), Buffer.alloc(0));
            await passes(client, 'file', Buffer.from('x'));
            await isRefused(client, 'file', Buffer.from('y'));
            assert.equal(got.length, 3);
        });

        test('heartbeats are free', async (t) => {
            const rules = rulesOf({ all: perHour(2) }, [{ policies: ['all'] }]);
            const client = await (await startService(t, rules, { pingInterval: 10 })).open({ transports });
            for (let beat = 0; beat < 8; ++beat) await once(client.io, 'ping');
            await passes(client, 'the connect was the first');
            await isRefused(client, 'one too many');
        });

        test("the server's events meet their rules too", async (t) => {
            const rules = rulesOf({ news: perHour(1, { response: 'quiet' }) }, [{ from: 'server', when: { event: 'news' }, policies: ['news'] }], { quiet: { drop: true } });
            const { service, open } = await startService(t, rules);
            const client = await open({ transports });
            const heard = [];
            client.onAny((...packet) => heard.push(packet));
            for (const packet of [['news', 1], ['news', Buffer.from('2')], ['end']]) service.emit(...packet);
            await once(client, 'end');
            assert.deepEqual(heard, [['news', 1], ['end']]);
        });

        test('in a burst, each event gets exactly one answer', async (t) => {
            const { got, open } = await startService(t, talk(100));
            const client = await open({ transports });
            const answers = await Promise.all(Array.from({ length: 300 }, (_, index) => client.emitWithAck('chat', index)));
            assert.deepEqual(answers.map((answer) => answer.ok?.[0] ?? answer.error), answers.map((_, index) => (index < 100 ? index : 'rate_limited')));
            assert.equal(got.length, 100);
        });
    });
}

/** A client on long-polling, whose socket opens at `upgrade`. */
async function openBeforeUpgrade(open) {
    const client = await open({ transports: ['polling', 'websocket'], upgrade: false });
    const { engine } = client.io;
    return {
        client,
        async upgrade() {
            engine._probe('websocket');
            await once(engine, 'upgrade');
        },
    };
}

test('a socket carries on the counters and the slots of the polling before it', async (t) => {
    const recording = recorder(t);
    const rules = rulesOf({ talk: perHour(2, { key: 'connection' }), rooms: { algorithm: 'concurrency', limit: 1, key: 'ip' } }, [
        { when: { event: 'chat' }, policies: ['talk'] },
        { when: { event: 'join' }, holds: 'args.0', policies: ['rooms'] },
        { when: { event: 'leave' }, frees: 'args.0', policies: ['rooms'] },
    ]);
    const { gateway, open } = await startService(t, rules, { settings: recording.settings });
    const { client, upgrade } = await openBeforeUpgrade(open);
    await passes(client, 'chat');
    await passes(client, 'join', 'a');
    await isRefused(client, 'join', 'b');
    await upgrade();
    await passes(client, 'chat');
    await isRefused(client, 'chat');
    await isRefused(client, 'join', 'b');
    await passes(client, 'leave', 'a');
    await passes(client, 'join', 'b');
    await passes(await open(), 'chat');
    assert.equal((await recording.replay(gateway, rules)).rejected, 3);
});

test('a session on long-polling gives its slots back when its client leaves', async (t) => {
    const rules = rulesOf({ rooms: { algorithm: 'concurrency', limit: 1 } }, [{ when: { event: 'join' }, holds: 'args.0', policies: ['rooms'] }]);
    const { open } = await startService(t, rules);
    const [first, second] = [await open({ transports: ['polling'] }), await open({ transports: ['polling'] })];
    await passes(first, 'join', 'a');
    await isRefused(second, 'join', 'b');
    first.disconnect();
    await until(async () => (await second.emitWithAck('join', 'b')).ok);
});

test('nothing is lost or repeated while refusals, news and an upgrade cross', async (t) => {
    const { service, open } = await startService(t, talk(0));
    await Promise.all(Array.from({ length: 10 }, async () => {
        const { client, upgrade } = await openBeforeUpgrade(open);
        const heard = [];
        client.on('news', (number) => heard.push(number));
        let upgraded;
        for (let number = 0; number < 30; ++number) {
            if (number === 10) upgraded = upgrade();
            service.to(client.id).emit('news', number);
            await isRefused(client, 'chat');
        }
        await upgraded;
        await passes(client, 'last');
        assert.deepEqual(heard, [...Array(30).keys()]);
    }));
});

test("the gateway's own answers to a poll let in the pages that the server does", async (t) => {
    const { gateway } = await startService(t, talk(0), { cors: { origin: 'https://app.test', credentials: true } });
    const headers = { Origin: 'https://app.test' };
    const base = `${gateway.http}/socket.io/?EIO=4&transport=polling`;
    const url = `${base}&sid=${JSON.parse((await request(base)).text.slice(1)).sid}`;
    await request(url, { method: 'POST', body: '40' });
    assert.match((await request(url, { headers })).text, /^40/);
    for (const answer of [await request(url, { method: 'POST', body: '421["chat"]', headers }), await request(url, { headers })]) {
        assert.match(answer.text, /^(ok$|431\[)/);
        assert.equal(answer.headers['access-control-allow-origin'], 'https://app.test');
        assert.equal(answer.headers['access-control-allow-credentials'], 'true');
    }
});

test('polling that the gateway cannot read is refused, with the reason', async (t) => {
    const { gateway } = await startService(t, talk(1), { allowEIO3: true });
    for (const query of ['EIO=3&transport=polling', 'EIO=4&transport=polling&j=0', 'EIO=4&transport=polling&%6a', 'EIO=4&EIO=&transport=polling', 'sid=x', 'EIO=4&transport=x&sid=x']) {
        const answer = await request(`${gateway.http}/socket.io/?${query}`);
        assert.deepEqual([answer.status, /Engine.IO 4/.test(answer.text)], [400, true], query);
    }
    assert.equal((await request(`${gateway.http}/socket.io/?EIO=4&transport=polling&sid=a&sid=b`)).status, 400);
    for (const method of ['GET', 'PUT'])
        assert.match((await request(`${gateway.http}/socket.io/?EIO=4&transport=polling&sid=a`, { method, body: '6', headers: { 'Content-Length': 1 } })).text, /Engine.IO 4/);
    assert.match((await request(`${gateway.http}/socket.io/?EIO=4&transport=polling&sid=none`)).text, /Session ID unknown/);
    assert.equal((await request(`${gateway.http}/socket.io/socket.io.js`)).status, 200);
});

test('a text cannot pass as an attachment, and heartbeats have a cap', async (t) => {
    const gateway = await startGateway(t, await startUpstream(t, { onSocket: echo }), talk(0));
    const smuggler = await connect(t, `${gateway.ws}/socket.io/`);
    for (const text of ['451-["other",{"_placeholder":true,"num":0}]', '42["chat"]']) smuggler.socket.send(text);
    assert.equal((await smuggler.closed()).code, 1008);
    assert.deepEqual(smuggler.inbox, []);

    const silent = await startGateway(t, await startUpstream(t), talk(0));
    const flooder = await connect(t, `${silent.ws}/socket.io/`);
    for (let count = 0; count < 5000; ++count) flooder.socket.send('3');
    assert.equal((await flooder.closed()).code, 1008);
});

test('attachments in base64 belong to their event too', async (t) => {
    const client = await (await startService(t, talk(1))).open({ transports: ['websocket'], forceBase64: true });
    await passes(client, 'chat', Buffer.from('one'), Buffer.from('two'));
    await isRefused(client, 'chat', Buffer.from('three'));
});

test('a session that the gateway has ended cannot go on at the server, with its slots free', async (t) => {
    const { got, gateway } = await startService(t, talk(9));
    const base = `${gateway.http}/socket.io/?EIO=4&transport=polling`;
    const url = `${base}&sid=${JSON.parse((await request(base)).text.slice(1)).sid}`;
    await request(url, { method: 'POST', body: '40' });
    await request(url);
    assert.match((await request(url, { method: 'POST', body: '3\x1e'.repeat(100) })).text, /too many heartbeats/);
    await request(url, { method: 'POST', body: '42["chat"]' });
    assert.equal((await request(url)).text, '1');
    const socket = await connect(t, url.replace('http', 'ws').replace('polling', 'websocket'));
    assert.equal(await socket.ask('2probe'), '3probe');
    socket.socket.send('5');
    assert.equal((await socket.closed()).code, 1008);
    assert.deepEqual(got, []);
});

test("a poll gets the upstream's headers as any request does, and its id even if it fails", async (t) => {
    const onRequest = (asked, answer) => {
        answer.writeHead(asked.url.includes('sid=gone') ? 400 : 200, { 'X-RateLimit-Limit': '7' });
        answer.end('2');
    };
    const rules = talk(9);
    rules.policies.polls = perHour(50);
    rules.routes[0].policies = ['polls'];
    const gateway = await startGateway(t, await startUpstream(t, { onRequest }), rules);
    for (const [sid, status] of [['live', 200], ['gone', 400]]) {
        const answer = await fetch(`${gateway.http}/socket.io/?EIO=4&transport=polling&sid=${sid}`, { headers: { 'X-Request-Id': sid } });
        assert.deepEqual([answer.status, answer.headers.get('X-RateLimit-Limit'), answer.headers.get('X-Request-Id')], [status, '50', sid]);
    }
});
