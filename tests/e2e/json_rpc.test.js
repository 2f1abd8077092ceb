// JSON-RPC as ethers and the MCP SDK speak it, and the other protocols whose messages are JSON.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { JsonRpcProvider, WebSocketProvider } from 'ethers';
import { buildSchema } from 'graphql';
import { createClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/lib/use/ws';
import { WebSocket } from 'ws';
import { headgatectl, startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { request } from './support/request.js';
import { echo, startUpstream } from './support/upstream.js';
import { eventOf, perHour, recorder } from './support/watching.js';

const presetOf = async (name) => JSON.parse((await headgatectl('preset', name)).stdout);
const call = (method, id, params) => ({ jsonrpc: '2.0', id, method, params });
const post = (url, body, headers) => request(url, { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body), headers });

/** A node that knows a few methods. `calls` has the names of those that it got. */
async function startNode(t) {
    const calls = [];
    let subscriptions = 0;
    const answerTo = ({ id, method, params }) => {
        calls.push(method);
        if (params?.[0] === 'wrong' || params?.[1] === 'wrong') return { jsonrpc: '2.0', id, error: { code: -32602, message: 'bad' } };
        const results = { eth_chainId: '0x1', eth_blockNumber: '0x10', eth_getLogs: [], eth_unsubscribe: true };
        return { jsonrpc: '2.0', id, result: method === 'eth_subscribe' ? `0xabcdef${++subscriptions}000` : results[method] };
    };
    const answer = (text) => {
        const message = JSON.parse(text);
        return JSON.stringify(Array.isArray(message) ? message.map(answerTo) : answerTo(message));
    };
    const upstream = await startUpstream(t, {
        onSocket: (socket) => socket.on('message', (text) => socket.send(answer(text))),
        onRequest: async (incoming, outgoing) => outgoing.end(answer(Buffer.concat(await incoming.toArray()).toString() || '{}')),
    });
    return { ...upstream, calls };
}

/** The preset, with so many compute units an hour, and two subscriptions. */
async function ethereum(units) {
    const rules = await presetOf('ethereum');
    Object.assign(rules.policies['compute-units'], { limit: units, burst: units, window: '100d' });
    rules.policies.subscriptions.limit = 2;
    return rules;
}

const isLimitError = (error) => error.error.code === -32005;

test('ethers gets an error for each call of a refused batch, and the socket shares the budget', async (t) => {
    const [node, recording, rules] = [await startNode(t), recorder(t), await ethereum(200)];
    const gateway = await startGateway(t, node, rules, recording.settings);
    const provider = new JsonRpcProvider(gateway.http, 1, { staticNetwork: true, cacheTimeout: -1 });
    atEnd(t, () => provider.destroy());
    const logs = () => provider.send('eth_getLogs', [{}]);
    assert.deepEqual(await Promise.all([logs(), logs()]), [[], []]);
    await Promise.all([assert.rejects(logs(), isLimitError), assert.rejects(provider.getBlockNumber(), isLimitError)]);
    assert.equal(await provider.getBlockNumber(), 16);

    const socket = new WebSocketProvider(gateway.ws, 1, { staticNetwork: true });
    atEnd(t, () => socket.destroy());
    await assert.rejects(socket.send('eth_getLogs', [{}]), isLimitError);
    assert.equal(await socket.send('eth_blockNumber', []), '0x10');
    assert.deepEqual(node.calls, ['eth_getLogs', 'eth_getLogs', 'eth_blockNumber', 'eth_blockNumber']);

    assert.equal((await eventOf(gateway, 'protocol:json-rpc on:request')).call, 'eth_getLogs +1');
    assert.equal((await eventOf(gateway, 'protocol:json-rpc on:message')).call, 'eth_getLogs');
    assert.equal((await recording.replay(gateway, rules)).rejected, 2);
});

test('a subscription holds its slot under the name in its answer, until it has really ended', async (t) => {
    const [recording, rules] = [recorder(t), await ethereum(10_000)];
    const gateway = await startGateway(t, await startNode(t), rules, recording.settings);
    const provider = new WebSocketProvider(gateway.ws, 1, { staticNetwork: true });
    const subscribe = (to = 'newHeads') => provider.send('eth_subscribe', [to]);
    await assert.rejects(subscribe('wrong'), (error) => error.error.code === -32602);
    const first = await subscribe();
    await subscribe();
    await assert.rejects(subscribe(), (error) => error.error.message === 'At most 2 subscriptions');
    await assert.rejects(provider.send('eth_unsubscribe', [first, 'wrong']));
    await provider.send('eth_unsubscribe', ['0xnever']);
    await assert.rejects(subscribe(), isLimitError);
    await provider.send('eth_unsubscribe', [first]);
    await subscribe();
    assert.equal((await recording.replay(gateway, rules)).rejected, 2);

    await provider.destroy();
    const next = await connect(t, gateway.ws);
    await until(async () => JSON.parse(await next.ask(JSON.stringify([call('eth_subscribe', 1, []), call('eth_subscribe', 2, [])])))[1].result);
});

test('a refusal over HTTP has each id as it came, and the status that its response states', async (t) => {
    const gateway = await startGateway(t, await startNode(t), {
        version: 1,
        responses: { loud: { status: 429, body: 'Slow down' } },
        policies: { quiet: perHour(3), loud: perHour(0, { response: 'loud' }) },
        routes: [{ path: '/loud', framing: 'json-rpc', policies: ['loud'] }, { path: '/*', framing: 'json-rpc', policies: ['quiet'] }],
    });
    assert.equal(JSON.parse((await post(gateway.http, [call('eth_chainId', 1), call('eth_chainId', 2)])).text)[1].result, '0x1');

    const batch = await post(gateway.http, '[{"method":"a","id":"7"},{"method":"b"},{"method":"c","id":12345678901234567890}]');
    assert.deepEqual([batch.status, batch.headers['content-type'], batch.headers['x-ratelimit-limit']], [200, 'application/json', '3']);
    assert.deepEqual(batch.text.match(/"id":[^,]+/g), ['"id":"7"', '"id":12345678901234567890']);
    assert.equal(JSON.parse(batch.text)[0].error.data.error, 'rate_limited');

    const loud = await post(`${gateway.http}/loud`, call('a', 5));
    assert.deepEqual([loud.status, JSON.parse(loud.text)], [429, { jsonrpc: '2.0', id: 5, error: { code: -32005, message: 'Slow down' } }]);

    await post(gateway.http, call('eth_chainId', 3));
    for (const body of [call('a notification'), '{"method":', '[]']) {
        const answer = await post(gateway.http, body);
        assert.deepEqual([answer.status, JSON.parse(answer.text).id], [429, null]);
    }
    assert.equal((await post(gateway.http, 'x', { 'Content-Encoding': 'br' })).status, 415);
});

for (const enableJsonResponse of [true, false]) {
    test(`an MCP client learns which tool is limited, with answers as ${enableJsonResponse ? 'JSON' : 'events'}`, async (t) => {
        const upstream = await startUpstream(t, {
            async onRequest(incoming, outgoing) {
                const server = new McpServer({ name: 'tools', version: '1' });
                for (const name of ['search', 'fetch']) server.registerTool(name, {}, () => ({ content: [{ type: 'text', text: name }] }));
                const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined, enableJsonResponse });
                outgoing.on('close', () => server.close());
                await server.connect(transport);
                await transport.handleRequest(incoming, outgoing);
            },
        });
        const [recording, rules] = [recorder(t), await presetOf('mcp')];
        Object.assign(rules.policies['each-tool'], { limit: 2, window: '1h' });
        Object.assign(rules.policies.calls, { limit: 4, window: '1h' });
        const gateway = await startGateway(t, upstream, rules, recording.settings);
        const open = async () => {
            const client = new Client({ name: 'agent', version: '1' });
            atEnd(t, () => client.close());
            await client.connect(new StreamableHTTPClientTransport(new URL(`${gateway.http}/mcp`)));
            return client;
        };
        const client = await open();
        const use = async (name) => assert.equal((await client.callTool({ name })).content[0].text, name);
        await use('search');
        await use('search');
        await assert.rejects(use('search'), { code: -32005, message: /This tool takes 2 calls in 3600 seconds/ });
        await use('fetch');
        assert.equal((await client.listTools()).tools.length, 2);
        await assert.rejects(client.listTools(), { code: -32005 });
        await open();

        assert.equal((await eventOf(gateway, 'policy:each-tool')).call, 'tools/call search');
        assert.equal((await recording.replay(gateway, rules)).rejected, 2);
    });
}

test("graphql-ws gets an error for one operation too many, and either side's end frees a slot", async (t) => {
    const upstream = await startUpstream(t);
    const schema = buildSchema('type Query { hello: String } type Subscription { ticks: Int }');
    const ticks = () => {
        const steps = [Promise.resolve({ value: { ticks: 1 }, done: false })];
        return { next: () => steps.pop() ?? new Promise(() => {}), return: async () => ({ done: true }), [Symbol.asyncIterator]() { return this; } };
    };
    useServer({ schema, roots: { query: { hello: () => 'world' }, subscription: { ticks } } }, upstream.sockets);
    const policies = ['operations'];
    const gateway = await startGateway(t, upstream, {
        version: 1,
        responses: { full: { reply: { body: { type: 'error', id: '${message:id}', payload: [{ message: 'At most ${limit} operations' }] } } } },
        policies: { operations: { algorithm: 'concurrency', limit: 1, key: 'connection', response: 'full' } },
        routes: [{ path: '/*', messages: [
            { when: { type: 'subscribe' }, holds: 'id', policies },
            { when: { type: 'complete' }, frees: 'id', policies },
            { from: 'server', when: { type: ['complete', 'error'] }, frees: 'id', policies },
        ] }],
    });
    const client = createClient({ url: gateway.ws, webSocketImpl: WebSocket, lazy: false, retryAttempts: 0 });
    atEnd(t, () => client.dispose());
    const hello = async () => {
        const results = [];
        for await (const result of client.iterate({ query: '{ hello }' })) results.push(result.data.hello);
        assert.deepEqual(results, ['world']);
    };
    await hello();
    const subscription = client.iterate({ query: 'subscription { ticks }' });
    assert.equal((await subscription.next()).value.data.ticks, 1);
    await assert.rejects(hello(), (errors) => errors[0].message === 'At most 1 operations');
    await subscription.return();
    await hello();
});

test('a message that is one list is matched, and answered, by position', async (t) => {
    const recording = recorder(t);
    const rules = {
        version: 1,
        responses: { slow: { reply: { body: ['${message:0}', '${message:1}', '${message:2}', 'phx_reply', { status: 'error' }] } } },
        policies: { talk: perHour(1, { response: 'slow' }) },
        routes: [{ path: '/*', framing: 'json-list', messages: [{ when: { 3: 'shout', '4.loud': 'true' }, policies: ['talk'] }] }],
    };
    const gateway = await startGateway(t, await startUpstream(t, { onSocket: echo }), rules, recording.settings);
    const client = await connect(t, gateway.ws);
    const [loud, soft] = [true, false].map((isLoud) => JSON.stringify(['1', 2, 'room:a', 'shout', { loud: isLoud }]));
    assert.equal(await client.ask(loud), loud);
    assert.equal(await client.ask(loud), '["1",2,"room:a","phx_reply",{"status":"error"}]');
    assert.equal(await client.ask(soft), soft);
    assert.match(await client.ask(`${soft},`), /phx_reply/);
    assert.equal((await recording.replay(gateway, rules)).rejected, 2);
});

test('the event of a close that comes right behind a call is not about that call', async (t) => {
    const gateway = await startGateway(t, await startUpstream(t), 'ethereum');
    const client = await connect(t, gateway.ws);
    client.answer.socket.cork();
    client.socket.send(JSON.stringify(call('tools/call', 1, { padding: 'x'.repeat(5000), name: 'search' })));
    client.socket.close(4000);
    client.answer.socket.uncork();
    assert.equal((await eventOf(gateway, 'kind:closed')).call, '');
});
