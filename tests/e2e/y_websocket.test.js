// The `wiresocket` preset between y-websocket's own provider and server.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { docs, setupWSConnection } from '@y/websocket-server/utils';
import { WebSocket } from 'ws';
import { WebsocketProvider } from 'y-websocket';
import { Doc } from 'yjs';
import { assertConverge, textOf, type, usageOf } from './support/editing.js';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { expiredToken, forgedToken, planToken } from './support/tokens.js';
import { startUpstream } from './support/upstream.js';

// Each provider listens for the end of the process.
process.setMaxListeners(0);

async function startService(t) {
    atEnd(t, () => {
        docs.forEach((doc) => doc.destroy());
        docs.clear();
    });
    const upstream = await startUpstream(t, { onSocket: setupWSConnection });
    const gateway = await startGateway(t, upstream, 'wiresocket');

    /** An editor that has synced, or else has an `ending`. It never reconnects. */
    async function open(name, token, options = token ? { params: { token } } : {}) {
        const doc = new Doc();
        // With the broadcast channel on, editors in one process would converge without any server.
        const provider = new WebsocketProvider(gateway.ws, name, doc, {
            WebSocketPolyfill: WebSocket,
            disableBc: true,
            shouldReconnect: () => false,
            ...options,
        });
        const editor = { doc, provider };
        provider.on('connection-close', (event) => (editor.ending ??= { code: event?.code, reason: event?.reason }));
        atEnd(t, () => {
            provider.destroy();
            doc.destroy();
        });
        await until(() => provider.synced || editor.ending);
        return editor;
    }
    return { upstream, gateway, open };
}

test('two editors converge while a third gets 4008', async (t) => {
    const { upstream, open } = await startService(t);
    const token = planToken({ maxUsersPerDoc: 2 });
    const editors = [await open('plan', token), await open('plan', token)];
    await assertConverge(...editors);

    const third = await open('plan', token);
    assert.deepEqual(third.ending, { code: 4008, reason: 'Document user limit exceeded: 2' });
    assert.equal(textOf(third), '');
    await assertConverge(...editors);
    assert.equal(upstream.peers.length, 2);
    assert.equal((await open('budget', token)).ending, undefined);
});

test('a connection over the plan gets 4004 until another closes', async (t) => {
    const { upstream, gateway, open } = await startService(t);
    const token = planToken({ maxConnections: 2 });
    const first = await open('plan', token);
    await open('budget', token);
    assert.deepEqual((await open('plan', token)).ending, { code: 4004, reason: 'Connection limit exceeded: 2' });
    assert.equal(upstream.peers.length, 2);
    assert.equal((await open('plan', planToken({ maxConnections: 2 }, { appId: 'sheets' }))).ending, undefined);

    first.provider.disconnect();
    await until(async () => (await usageOf(gateway, token)).connections.current === 1);
    assert.equal((await open('plan', token)).ending, undefined);
});

test('a document over the plan gets 4005 until the last user of another leaves', async (t) => {
    const { gateway, open } = await startService(t);
    const token = planToken({ maxDocuments: 1 });
    const editors = [await open('plan', token), await open('plan', token)];
    await assertConverge(...editors);
    const refusal = { code: 4005, reason: 'Document limit exceeded: 1 (active: 1)' };
    assert.deepEqual((await open('budget', token)).ending, refusal);

    editors[0].provider.disconnect();
    await until(async () => (await usageOf(gateway, token)).connections.current === 1);
    assert.deepEqual((await open('budget', token)).ending, refusal);

    editors[1].provider.disconnect();
    await until(async () => (await usageOf(gateway, token)).documents.current === 0);
    assert.equal((await open('budget', token)).ending, undefined);
});

test('when several limits refuse, 4004 comes before 4008, and that before 4005', async (t) => {
    const { open } = await startService(t);
    const codeWith = async (limits) => (await open('plan', planToken(limits))).ending?.code;
    assert.equal(await codeWith({ maxConnections: 0, maxUsersPerDoc: 0, maxDocuments: 0 }), 4004);
    assert.equal(await codeWith({ maxUsersPerDoc: 0, maxDocuments: 0 }), 4008);
    assert.equal(await codeWith({ maxDocuments: 0 }), 4005);
});

test('the operation over the plan closes its socket with 4006 and is not forwarded', async (t) => {
    const { upstream, open } = await startService(t);
    const token = planToken({ opsPerMinute: 3 });
    const [writer, reader] = [await open('plan', token), await open('plan', token)];
    for (let cursor = 1; cursor <= 10; ++cursor) writer.provider.awareness.setLocalState({ cursor });
    for (const letter of 'abc') type(writer, letter);
    await until(() => textOf(reader) === 'abc');
    assert.equal(reader.provider.awareness.getStates().get(writer.doc.clientID).cursor, 10);

    type(writer, 'd');
    assert.deepEqual(await until(() => writer.ending), { code: 4006, reason: 'Rate limit exceeded: 3 ops/min' });
    await upstream.peers[0].closed();
    assert.equal(textOf({ doc: docs.get('plan') }), 'abc');
    assert.equal(reader.ending, undefined);
});

test('no token gets 4001, and a forged or expired one 4002', async (t) => {
    const { upstream, open } = await startService(t);
    assert.equal((await open('plan')).ending?.code, 4001);
    assert.equal((await open('plan', forgedToken())).ending?.code, 4002);
    assert.equal((await open('plan', expiredToken())).ending?.code, 4002);
    assert.equal(upstream.peers.length, 0);
});

test('a token may come as a subprotocol, and a refusal still reaches that client', async (t) => {
    const { open } = await startService(t);
    const options = { protocols: ['access_token', planToken({ maxConnections: 1 })] };
    assert.equal((await open('plan', null, options)).provider.ws?.protocol, 'access_token');
    assert.equal((await open('plan', null, options)).ending?.code, 4004);
});
