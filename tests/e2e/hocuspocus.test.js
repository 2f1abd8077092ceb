// The `wiresocket` preset between Hocuspocus's own provider and server. The token is only in the auth message.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { HocuspocusProvider, HocuspocusProviderWebsocket } from '@hocuspocus/provider';
import { Hocuspocus } from '@hocuspocus/server';
import { WebSocket } from 'ws';
import { Doc } from 'yjs';
import { assertConverge, textOf, type, usageOf } from './support/editing.js';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { expiredToken, forgedToken, planToken } from './support/tokens.js';
import { startUpstream } from './support/upstream.js';

/** A socket for any number of documents. It never reconnects. */
function openSocket(t, url) {
    const socket = { open };
    const websocketProvider = new HocuspocusProviderWebsocket({
        url,
        WebSocketPolyfill: WebSocket,
        onClose: ({ event: { code, reason } }) => {
            socket.ending ??= { code, reason };
            websocketProvider.shouldConnect = false;
        },
    });
    atEnd(t, () => websocketProvider.destroy());

    /** An editor that has synced, or else has a `denial`, or a socket with an `ending`. */
    async function open(name, token) {
        const editor = { doc: new Doc(), socket };
        editor.provider = new HocuspocusProvider({
            websocketProvider,
            name,
            token,
            document: editor.doc,
            onAuthenticationFailed: ({ reason }) => (editor.denial = reason),
        });
        editor.provider.attach();
        atEnd(t, () => editor.provider.destroy());
        await until(() => editor.provider.synced || editor.denial || socket.ending);
        return editor;
    }
    return socket;
}

async function startService(t, options = {}) {
    const logins = [];
    const server = new Hocuspocus({
        debounce: 0,
        onAuthenticate: async ({ documentName, token }) => void logins.push({ documentName, token }),
    });
    atEnd(t, () => server.documents.forEach((document) => document.destroy()));
    const upstream = await startUpstream(t, {
        onSocket: (socket, request) => server.handleConnection(socket, request),
        ...options,
    });
    const gateway = await startGateway(t, upstream, 'wiresocket');
    const open = (name, token) => openSocket(t, gateway.ws).open(name, token);
    return { logins, upstream, gateway, open };
}

test('two editors converge while a third gets 4008', async (t) => {
    const { logins, upstream, open } = await startService(t);
    const token = planToken({ maxUsersPerDoc: 2 });
    const editors = [await open('plan', token), await open('plan', token)];
    await assertConverge(...editors);

    const third = await open('plan', token);
    assert.deepEqual(third.socket.ending, { code: 4008, reason: 'Document user limit exceeded: 2' });
    assert.equal(textOf(third), '');
    await assertConverge(...editors);
    assert.deepEqual(upstream.peers.map((peer) => peer.request.url), ['/', '/']);
    assert.deepEqual(logins, Array(2).fill({ documentName: 'plan', token }));
});

test('a document over the plan is denied in-band, and the others on its socket go on', async (t) => {
    const { logins, open } = await startService(t);
    const token = planToken({ maxDocuments: 2 });
    const plan = await open('plan', token);
    const budget = await plan.socket.open('budget', token);
    const refused = await plan.socket.open('minutes', token);
    assert.equal(refused.denial, 'Document limit exceeded: 2 (active: 2)');

    type(refused, 'for nobody');
    await assertConverge(plan, await open('plan', token));
    await assertConverge(budget, await open('budget', token));
    assert.equal(plan.socket.ending, undefined);
    assert.deepEqual(logins.map((login) => login.documentName), ['plan', 'budget', 'plan', 'budget']);
});

test('a full document is denied in-band on a socket that has another open', async (t) => {
    const { open } = await startService(t);
    const token = planToken({ maxUsersPerDoc: 2 });
    await open('full', token);
    await open('full', token);
    const plan = await open('plan', token);
    assert.equal((await plan.socket.open('full', token)).denial, 'Document user limit exceeded: 2');
    await assertConverge(plan, await open('plan', token));
});

test('a full document that comes first is denied in-band, and the next one syncs', async (t) => {
    const { gateway, open } = await startService(t);
    const token = planToken({ maxUsersPerDoc: 2 });
    await open('full', token);
    await open('full', token);
    const socket = openSocket(t, gateway.ws);
    const [full, plan] = await Promise.all(['full', 'plan'].map((name) => socket.open(name, token)));
    assert.equal(full.denial, 'Document user limit exceeded: 2');
    await assertConverge(plan, await open('plan', token));
    assert.equal(socket.ending, undefined);
});

test('documents that start together share one connection, and only the one over the plan is denied', async (t) => {
    const { gateway } = await startService(t);
    const token = planToken({ maxConnections: 1, maxDocuments: 2 });
    const socket = openSocket(t, gateway.ws);
    const editors = await Promise.all(['plan', 'budget', 'minutes'].map((name) => socket.open(name, token)));
    assert.deepEqual(editors.map((editor) => editor.provider.synced), [true, true, false]);
    assert.equal(editors[2].denial, 'Document limit exceeded: 2 (active: 2)');
    const { connections, documents } = await usageOf(gateway, token);
    assert.deepEqual([connections.current, documents.current], [1, 2]);
});

test('closing one document frees its slot, for a document that was denied before', async (t) => {
    const { gateway, open } = await startService(t);
    const token = planToken({ maxDocuments: 2 });
    const plan = await open('plan', token);
    const budget = await plan.socket.open('budget', token);
    const refused = await plan.socket.open('minutes', token);
    assert.ok(refused.denial);
    refused.provider.destroy();

    budget.provider.destroy();
    await until(async () => (await usageOf(gateway, token)).documents.current === 1);
    const minutes = await plan.socket.open('minutes', token);
    assert.equal(minutes.denial, undefined);
    await assertConverge(minutes, await open('minutes', token));
    await assertConverge(plan, await open('plan', token));
});

test('the end of a socket frees all of its documents', async (t) => {
    const { upstream, gateway, open } = await startService(t);
    const token = planToken();
    await (await open('plan', token)).socket.open('budget', token);
    assert.equal((await usageOf(gateway, token)).documents.current, 2);
    upstream.peers[0].socket.terminate();
    await until(async () => {
        const { connections, documents } = await usageOf(gateway, token);
        return connections.current === 0 && documents.current === 0;
    });
});

test('a socket with no other document is refused with a close code', async (t) => {
    const { upstream, open } = await startService(t);
    await open('plan', planToken());
    const endingWith = async (token) => (await open('budget', token)).socket.ending;
    assert.deepEqual(await endingWith(planToken({ maxConnections: 1 })), {
        code: 4004,
        reason: 'Connection limit exceeded: 1',
    });
    assert.deepEqual(await endingWith(planToken({ maxDocuments: 1 })), {
        code: 4005,
        reason: 'Document limit exceeded: 1 (active: 1)',
    });
    assert.equal((await endingWith(null))?.code, 4001);
    assert.equal((await endingWith(forgedToken()))?.code, 4002);
    assert.equal((await endingWith(expiredToken()))?.code, 4002);
    assert.equal(upstream.peers.length, 1);
});

test('operations of all documents count together, and 4006 closes the whole socket', async (t) => {
    const { open } = await startService(t);
    const token = planToken({ opsPerMinute: 3 });
    const plan = await open('plan', token);
    const budget = await plan.socket.open('budget', token);
    const reader = await open('budget', token);
    // An edit made before the server's sync step 1 is answered would travel twice: as an update, and in step 2.
    await until(() => [plan, budget, reader].every((editor) => !editor.provider.hasUnsyncedChanges));
    for (let cursor = 1; cursor <= 10; ++cursor) budget.provider.setAwarenessField('cursor', cursor);
    type(plan, 'a');
    type(budget, 'b');
    type(budget, 'c');
    await until(() => textOf(reader) === 'bc');

    type(budget, 'd');
    assert.deepEqual(await until(() => plan.socket.ending), { code: 4006, reason: 'Rate limit exceeded: 3 ops/min' });
    assert.equal(textOf(await open('budget', token)), 'bc');
    assert.equal(reader.socket.ending, undefined);
});

test("an upstream's 403 becomes the close code 4403, and holds nothing", async (t) => {
    const { gateway, open } = await startService(t, { verifyClient: (_, answer) => answer(false, 403) });
    const token = planToken();
    assert.equal((await open('plan', token)).socket.ending?.code, 4403);
    await until(async () => (await usageOf(gateway, token)).connections.current === 0);
});
