// The three limits on the public socket of the `diffusal` preset.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { from, startGateway } from './support/gateway.js';
import { connect } from './support/peer.js';
import { echo, startUpstream } from './support/upstream.js';

const rateError = '{"error":{"code":4029,"msg":"message rate limit exceeded"},"id":0}';
const subscriptionError = (id) => `{"error":{"code":4029,"msg":"subscription limit exceeded (max 25)"},"id":${id}}`;
const call = (method, params, id = 1) => JSON.stringify({ method, params, id });
const channels = (count) => Array.from({ length: count }, (_, index) => `ticker.${index}`);

async function startService(t) {
    const upstream = await startUpstream(t, { onSocket: echo });
    const gateway = await startGateway(t, upstream, 'diffusal');
    return { upstream, open: (options) => connect(t, `${gateway.ws}/ws`, options) };
}

const assertForwarded = async (client, message) => assert.equal(await client.ask(message), message);

/** Closes the client, which shows that it was open, and gives all that the upstream got from it. */
async function forwardedBy(client, upstream) {
    client.socket.close(1000, 'done');
    const peer = await upstream.peer();
    assert.deepEqual(await peer.closed(), { code: 1000, reason: 'done' });
    return peer.inbox;
}

test('the eleventh connection of an address in a minute ends with no answer', async (t) => {
    const { upstream, open } = await startService(t);
    for (let count = 0; count < 10; ++count) await assertForwarded(await open(), call('ping'));
    const refused = await open();
    assert.equal(refused.answer, undefined);
    assert.equal(refused.error.code, 'ECONNRESET');
    assert.equal(upstream.peers.length, 10);
    await assertForwarded(await open({ headers: from('203.0.113.1') }), call('ping'));
});

test('the 61st message of a connection gets an error in its place, and the socket stays open', async (t) => {
    const { upstream, open } = await startService(t);
    const client = await open();
    for (let id = 1; id <= 60; ++id) await assertForwarded(client, call('ping', [], id));
    assert.equal(await client.ask(call('ping', [], 61)), rateError);
    assert.equal(await client.ask('not JSON'), rateError);
    await assertForwarded(await open(), call('ping'));
    assert.equal((await forwardedBy(client, upstream)).length, 60);
});

test('a message that would pass 25 subscriptions is refused whole, until some are freed', async (t) => {
    const { upstream, open } = await startService(t);
    const client = await open();
    await assertForwarded(client, call('subscribe', channels(24)));
    assert.equal(await client.ask(call('subscribe', ['a', 'b'], 42)), subscriptionError(42));
    await assertForwarded(client, call('subscribe', ['c', 'c', 'ticker.0']));
    assert.equal(await client.ask(call('subscribe', ['a'], 'next')), subscriptionError('"next"'));
    await assertForwarded(client, call('unsubscribe', ['ticker.0', 'never held']));
    await assertForwarded(client, call('subscribe', ['a']));
    assert.equal(await client.ask(call('subscribe', ['b'])), subscriptionError(1));
    await assertForwarded(await open(), call('subscribe', channels(25)));
    assert.equal((await forwardedBy(client, upstream)).length, 4);
});

test('a refused subscription counts toward the 60 messages', async (t) => {
    const client = await (await startService(t)).open();
    for (let id = 1; id <= 60; ++id)
        assert.equal(await client.ask(call('subscribe', channels(26), id)), subscriptionError(id));
    assert.equal(await client.ask(call('ping')), rateError);
});
