// Limits that go by the answer, on three nodes: a budget of tokens under the real model clients, and failed logins.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { test } from 'node:test';
import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';
import { from, startGateway } from './support/gateway.js';
import { scratchFolder, until } from './support/lifetime.js';
import { promptTokens, startModelServer } from './support/model_server.js';
import { startCluster, startRedis } from './support/redis_servers.js';
import { patient, reporting, startNodes, times } from './support/redis_traffic.js';
import { startUpstream } from './support/upstream.js';

const maxTokens = 200;
const budget = 6000;

const tokenRules = (meter) => ({
    version: 1,
    responses: { used: { status: 200, body: '${used:tokens}' } },
    policies: {
        tokens: {
            ...meter,
            key: 'everyone',
            cost: {
                answerFields: [
                    { paths: ['usage.prompt_tokens', 'usage.input_tokens', 'message.usage.input_tokens'] },
                    { paths: ['usage.cache_read_input_tokens', 'message.usage.cache_read_input_tokens'] },
                    { paths: ['usage.completion_tokens', 'usage.output_tokens', 'message.usage.output_tokens'] },
                ],
                reserveField: 'max_tokens',
                promptBytes: 100,
            },
        },
    },
    routes: [
        { path: '/used', respond: 'used' },
        { path: '/v1/chat/completions', askForUsage: true, policies: ['tokens'] },
        { path: '/v1/messages', policies: ['tokens'] },
    ],
});

/** Says `refused`, `whole` or `abandoned`. Each body is so long that the estimate of its prompt is the true count. */
async function callModel(node, { isOpenAi, stream, abandons, written }) {
    const options = { apiKey: 'key', maxRetries: 0 };
    const api = isOpenAi
        ? new OpenAI({ ...options, baseURL: `${node.http}/v1` }).chat.completions
        : new Anthropic({ ...options, baseURL: node.http }).messages;
    const messages = [{ role: 'user', content: String(written).padEnd(100 * promptTokens - 150) }];
    try {
        const answer = await api.create({ model: 'mock', max_tokens: maxTokens, stream, messages });
        for await (const event of stream ? answer : []) {
            assert.ok(event.type ?? event.choices);
            if (abandons) return 'abandoned';
        }
        return 'whole';
    } catch (error) {
        assert.ok(error instanceof (isOpenAi ? OpenAI : Anthropic).RateLimitError, error);
        return 'refused';
    }
}

for (const [name, meter, startStore] of [
    ['a sliding window', { algorithm: 'sliding-window', limit: budget, window: '1h' }, startRedis],
    ['a fixed window', { algorithm: 'fixed-window', limit: budget, window: '1h' }, startRedis],
    ['a token bucket', { algorithm: 'token-bucket', limit: 1, window: '1d', burst: budget }, startRedis],
    ['a quota in a Cluster', { algorithm: 'calendar', limit: budget, period: 'month' }, startCluster],
]) {
    test(`parallel, streamed and abandoned calls never overspend ${name}`, async (t) => {
        const model = await startModelServer(t);
        const nodes = await startNodes(t, 3, tokenRules(meter), { url: (await startStore(t)).url, ...patient }, model);
        const used = async (node) => Number(await (await fetch(`${node.http}/used`)).text());
        for (const isOpenAi of [true, false]) {
            for (const stream of [true, false]) assert.equal(await callModel(nodes[0], { isOpenAi, stream, written: 7 }), 'whole');
            model.hold();
            assert.equal(await callModel(nodes[1], { isOpenAi, stream: true, abandons: true, written: maxTokens }), 'abandoned');
            model.finish();
        }
        await until(async () => (await used(nodes[2])) === model.billed);

        for (let wave = 0, admitted = 1; admitted > 0; ++wave) {
            const room = Math.floor((budget - model.billed) / (maxTokens + promptTokens));
            const before = model.calls;
            let refused = 0;
            let abandoning = 0;
            model.hold();
            const calls = times(50, async (index) => {
                const kind = (index + wave) % 3;
                // A model that nobody stops writes all that it may.
                const call = { isOpenAi: index % 2 === 0, stream: kind > 0, abandons: kind === 2, written: kind === 2 ? maxTokens : 3 * index };
                abandoning += call.abandons;
                const ending = await callModel(nodes[Math.floor(index / 6) % 3], call);
                abandoning -= call.abandons;
                refused += ending === 'refused';
            });
            await Promise.race([calls, until(() => model.calls - before + refused === 50 && abandoning === 0)]);
            admitted = model.calls - before;
            assert.equal(admitted, room);
            model.finish();
            await calls;
            assert.ok(model.billed <= budget, `${model.billed} were spent`);
            for (const node of nodes) await until(async () => (await used(node)) === model.billed);
        }
        assert.ok(model.billed > budget - maxTokens - promptTokens, 'what was reserved and not spent came back');
        if (meter.period) assert.equal((await nodes[0].admin('GET /v1/usage')).body.sum, model.billed);
        for (const node of nodes) assert.doesNotMatch((await node.admin('GET /metrics')).body, /cost-missing/);
    });
}

test('the llm preset counts for both clients, and says when an answer states no cost', async (t) => {
    const node = await startGateway(t, await startModelServer(t), 'llm');
    for (const isOpenAi of [true, false]) {
        assert.equal(await callModel(node, { isOpenAi, stream: true, written: 1e6 }), 'whole');
        assert.equal(await callModel(node, { isOpenAi, stream: true, written: 1 }), 'refused');
    }
    const mute = await startGateway(t, await startUpstream(t), 'llm');
    await fetch(`${mute.http}/v1/embeddings`, { method: 'POST', body: '{}' });
    await until(async () => /events_total\{kind="cost-missing",code="200",policy="openai"\} 1/.test((await mute.admin('GET /metrics')).body));
});

test('what is settled while Redis is away holds on the node, and reaches the report afterwards', async (t) => {
    const redis = await startRedis(t);
    const rules = tokenRules({ algorithm: 'calendar', period: 'month', limit: 300, onStoreFault: 'local' });
    const model = await startModelServer(t);
    const node = await startGateway(t, model, rules, { redis: { url: redis.url, ...patient } });
    await redis.kill();
    await reporting([node], 'faulty');
    const endings = [];
    for (const written of [20, 30, 250, 1]) endings.push(await callModel(node, { isOpenAi: true, stream: true, written }));
    assert.deepEqual(endings, ['whole', 'whole', 'whole', 'refused']);
    await redis.start();
    await until(async () => (await node.admin('GET /v1/usage')).body.sum === model.billed);
});

function copyOfCounters(t, folder) {
    const copy = scratchFolder(t);
    cpSync(folder, copy, { recursive: true, filter: (path) => !/webhooks|history/.test(path) });
    return copy;
}

async function startLoginServer(t) {
    const server = { guesses: 0 };
    const { url } = await startUpstream(t, {
        async onRequest(request, response) {
            const isRight = (await request.toArray()).join('').includes('right');
            server.guesses += !isRight;
            response.writeHead(isRight ? 200 : 401).end();
        },
    });
    return Object.assign(server, { url });
}

const logIn = (node, address, username, password, asForm) =>
    fetch(`${node.http}/login`, {
        method: 'POST',
        headers: { ...from(address), ...(!asForm && { 'Content-Type': 'application/json' }) },
        body: asForm ? new URLSearchParams({ username, password }) : JSON.stringify({ username, password }),
    });

for (const [where, count, startStore] of [['alone', 1], ['on three nodes', 3, startRedis], ['on three nodes and a Cluster', 3, startCluster]]) {
    test(`only failed logins count, and a guesser is banned, ${where}`, async (t) => {
        const server = await startLoginServer(t);
        const redis = startStore && { url: (await startStore(t)).url, ...patient };
        const folders = Array.from({ length: count }, () => scratchFolder(t));
        const start = (stateFolder) => startGateway(t, server, 'login', { stateFolder, ...(redis && { redis }) });
        const nodes = await Promise.all(folders.map(start));
        const node = (turn) => nodes[turn % count];

        for (let turn = 0; turn < 40; ++turn)
            assert.equal((await logIn(node(turn), '192.0.2.1', 'ann', 'right', turn % 2)).status, 200);
        const answers = await times(100, (turn) => logIn(node(turn), `198.51.100.${turn}`, turn % 4 ? 'ann' : 'ANN', 'wrong', turn % 2));
        assert.equal(server.guesses, 5);
        assert.deepEqual([401, 429].map((status) => answers.filter((answer) => answer.status === status).length), [5, 95]);

        for (let turn = 0; turn < 24; ++turn) await logIn(node(turn), '203.0.113.9', `user-${turn}`, 'wrong');
        assert.equal((await logIn(node(0), '203.0.113.9', 'bob', 'wrong')).headers.get('Retry-After'), '900');
        assert.equal(server.guesses, 25);

        // A node that starts from what has been saved so far tells when the ban is among that.
        await until(async () => {
            const copy = await start(redis ? scratchFolder(t) : copyOfCounters(t, folders[0]));
            const { total } = (await copy.admin('GET /v1/bans')).body;
            await copy.kill();
            return total === 1;
        });
        await nodes[0].kill();
        nodes[0] = await start(folders[0]);
        const { bans } = (await node(0).admin('GET /v1/bans')).body;
        assert.deepEqual(bans.map(({ policy, key, number }) => [policy, key, number]), [['failures-of-address', '203.0.113.9', 1]]);
        assert.ok(Number((await logIn(node(0), '203.0.113.9', 'bob', 'right')).headers.get('Retry-After')) > 600);
        const ban = { policy: bans[0].policy, key: bans[0].key };
        assert.equal((await node(1).admin('POST /v1/bans/lift', ban)).status, 200);
        assert.equal((await node(1).admin('POST /v1/bans/lift', ban)).status, 404);
        assert.equal((await logIn(node(2), '203.0.113.9', 'bob', 'right')).status, 200);
    });
}
