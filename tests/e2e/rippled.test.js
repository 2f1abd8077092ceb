// The `rippled` preset, with the `xrpl` client and over JSON-RPC.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client, DisconnectedError } from 'xrpl';
import { from, startGateway } from './support/gateway.js';
import { atEnd } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { startUpstream } from './support/upstream.js';

// Parsing and printing this again would change its spacing, its numbers and its escapes.
const result = '{ "z":18446744073709551615,  "fee" : 1.50e+1, "memo":"\\u00e9\\/}\\"result\\":{",\n"info":{} }';
const rpcAnswer = `{"nested":{"result":{}}, "result" : ${result} }\n`;
const socketAnswer = (id) => `{"id":${id}, "result":${result},"status":"success" ,"type":"response"}`;
const heavy = 'gateway_balances';

// A balance of 5,000 takes 54 requests at 3,000 each, and decay only adds to that.
const fewestBeforeWarning = 53;
const overloaded = { code: 1008, reason: 'threshold exceeded' };

async function startService(t) {
    const upstream = await startUpstream(t, {
        onSocket: (socket) => socket.on('message', (text) => socket.send(socketAnswer(JSON.parse(text).id))),
        onRequest: (request, response) =>
            request.resume().on('end', () => response.setHeader('Content-Type', 'application/json').end(rpcAnswer)),
    });
    const gateway = await startGateway(t, upstream, 'rippled');
    async function post(method, headers = {}) {
        const answer = await fetch(gateway.http, { method: 'POST', headers, body: JSON.stringify({ method }) });
        return { status: answer.status, type: answer.headers.get('Content-Type'), text: await answer.text() };
    }
    return { upstream, gateway, post };
}

/** Repeats `ask` with no pause, to outrun the decay, and gives all its answers up to the first that is `last`. */
async function askUntil(ask, last) {
    const answers = [];
    do {
        assert.ok(answers.length < 5000, 'the load never reached the threshold');
        answers.push(await ask());
    } while (!last(answers.at(-1)));
    return answers;
}

const withoutWarnings = (text) => text.replace(/,"warning": ?"load"|"warning": ?"load",/g, '');

test('xrpl sees the warning and then 1008', async (t) => {
    const { gateway } = await startService(t);
    const client = new Client(gateway.ws);
    let closeCode;
    client.once('disconnected', (code) => (closeCode = code));
    atEnd(t, () => client.disconnect());
    await client.connect();

    const answers = await askUntil(
        () => client.request({ command: heavy }).catch((error) => error),
        (answer) => answer instanceof Error,
    );
    const failure = answers.pop();
    assert.ok(failure instanceof DisconnectedError, failure);
    assert.match(failure.message, /threshold exceeded/);
    assert.equal(closeCode, 1008);
    const firstWarning = answers.findIndex((answer) => answer.warning === 'load');
    assert.ok(firstWarning >= fewestBeforeWarning, `the first warning came with answer ${firstWarning}`);
    assert.ok(answers.slice(firstWarning).some((answer) => !answer.warning), 'only some answers have the warning');
});

test('a warning on a socket changes no other byte of the answer', async (t) => {
    const { gateway } = await startService(t);
    const client = await connect(t, gateway.ws);
    const request = JSON.stringify({ id: 7, command: heavy });
    const warned = (await askUntil(() => client.ask(request), (text) => text !== socketAnswer(7))).pop();
    assert.deepEqual(JSON.parse(warned), { ...JSON.parse(socketAnswer(7)), warning: 'load' });
    assert.equal(withoutWarnings(warned), socketAnswer(7));
});

test('JSON-RPC is warned at the top and inside result, with no other byte changed, and then gets 503', async (t) => {
    const { post } = await startService(t);
    const answers = await askUntil(() => post(heavy), (answer) => answer.status !== 200);
    const refusal = answers.pop();
    assert.deepEqual([refusal.status, refusal.text], [503, 'Server is overloaded']);
    assert.match(refusal.type, /^text\/plain/);

    const firstWarning = answers.findIndex((answer) => answer.text !== rpcAnswer);
    assert.ok(firstWarning >= fewestBeforeWarning, `the first warning came with answer ${firstWarning}`);
    assert.deepEqual(JSON.parse(answers[firstWarning].text), {
        nested: { result: {} },
        result: { ...JSON.parse(result), warning: 'load' },
        warning: 'load',
    });
    for (const answer of answers) assert.equal(withoutWarnings(answer.text), rpcAnswer);
});

test('load from JSON-RPC closes the old and new sockets of that address, and of no other', async (t) => {
    const { upstream, gateway, post } = await startService(t);
    const old = await connect(t, gateway.ws);
    // Refusals cost too, and this many keep the address over the threshold for half a minute.
    let refusals = 0;
    await askUntil(() => post(heavy), (answer) => answer.status === 503 && ++refusals === 300);

    old.socket.send('{"id":1,"command":"ping"}');
    assert.deepEqual(await old.closed(), overloaded);
    assert.deepEqual(await (await connect(t, gateway.ws)).closed(), overloaded);
    await upstream.peers[0].closed();
    assert.deepEqual(upstream.peers.map((peer) => peer.inbox), [[]]);

    const headers = from('203.0.113.1');
    assert.equal((await post(heavy, headers)).text, rpcAnswer);
    assert.equal(await (await connect(t, gateway.ws, { headers })).ask('{"id":2,"command":"ping"}'), socketAnswer(2));
});

test('what the server pushes adds load', async (t) => {
    const { upstream, gateway } = await startService(t);
    const client = await connect(t, gateway.ws);
    const { socket } = await upstream.peer();
    const warned = await askUntil(async () => {
        for (let count = 0; count < 1000; ++count) socket.send('{"type":"ledgerClosed"}');
        await client.next(1000);
        return JSON.parse(await client.ask('{"id":1,"command":"ping"}'));
    }, (answer) => answer.warning);
    // The pings alone, at 20 each, would need 8,000 rounds.
    assert.ok(warned.length >= 8);
    assert.equal(warned.at(-1).warning, 'load');
});
