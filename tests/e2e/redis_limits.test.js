// Several gateways on one Redis decide as one gateway would.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { startCluster, startRedis, startSentinel } from './support/redis_servers.js';
import {
    admitting, algorithms, burst, everywhere, handshake, patient, request, startNodes, tally, times,
} from './support/redis_traffic.js';
import { echo, startUpstream } from './support/upstream.js';

/** Each meter, on a path of its name. */
const eachMeter = (count) => ({
    version: 1,
    policies: Object.fromEntries(algorithms.map((name) => [name, admitting(count, name)])),
    routes: algorithms.map((name) => ({ path: `/${name}`, policies: [name] })),
});

const deployments = { 'a single server': startRedis, Sentinel: startSentinel, Cluster: startCluster };

for (const [deployment, start] of Object.entries(deployments))
    test(`three gateways admit exactly the limit on ${deployment}`, async (t) => {
        const gateways = await startNodes(t, 3, eachMeter(20), { url: (await start(t)).url, ...patient });
        for (const algorithm of algorithms)
            await t.test(algorithm, async (meter) => {
                const attempt = algorithm === 'concurrency' ? handshake.bind(null, meter) : request;
                const tallies = await times(4, (user) => burst(gateways, 60, `/${algorithm}?user=${user}`, attempt));
                assert.deepEqual(tallies, Array(4).fill({ 200: 20, 429: 40 }));
            });
    });

test('on the clock of Redis, a request passes on any gateway after its Retry-After', async (t) => {
    const rules = eachMeter(2);
    const rates = algorithms.filter((name) => name !== 'concurrency');
    for (const name of rates) Object.assign(rules.policies[name], { limit: 2, window: '2s', cost: 1 });
    const [one, other] = await startNodes(t, 2, rules, { url: (await startRedis(t)).url, ...patient });
    await Promise.all(
        rates.map(async (name) => {
            const wait = await until(async () => (await fetch(`${one.http}/${name}`)).headers.get('Retry-After'));
            assert.ok(wait >= 1 && wait <= 2, `${name} says ${wait}`);
            await pause(wait * 1000 + 1);
            assert.deepEqual(await burst([other], 1, `/${name}`), { 200: 1 }, name);
        }),
    );
});

/** A limit of 10 for each meter shares routes with a limit of 3, once before it and once after it. */
async function assertAllOrNone(t, redis, wideFields = {}, narrowFields = {}) {
    const policies = { narrow: admitting(3, 'fixed-window', { key: 'query:team|public', ...narrowFields }) };
    const routes = [];
    const responses = {};
    for (const name of algorithms) {
        policies[name] = admitting(10, name, wideFields);
        responses[name] = { status: 200, body: { used: `\${used:${name}}` } };
        routes.push(
            { path: `/${name}/first`, policies: [name, 'narrow'] },
            { path: `/${name}/last`, policies: ['narrow', name] },
            { path: `/${name}/alone`, policies: [name] },
            { path: `/${name}/used`, policies: [], respond: name },
        );
    }
    const gateways = await startNodes(t, 1, { version: 1, policies, responses, routes }, { ...redis, ...patient });
    for (const name of algorithms)
        for (const order of ['first', 'last'])
            await t.test(`${name}, named ${order}`, async (step) => {
                const attempt = handshake.bind(null, step);
                const query = `?user=user-${name}-${order}&team=team-${name}-${order}`;
                assert.deepEqual(await burst(gateways, 9, `/${name}/${order}${query}`, attempt), { 200: 3, 429: 6 });
                // A refund may land after the refusal.
                const used = async () => (await (await fetch(`${gateways[0].http}/${name}/used${query}`)).json()).used;
                await until(async () => (await used()) <= (name === 'decay' ? 30 : 3));
                assert.deepEqual(await burst(gateways, 9, `/${name}/alone${query}`, attempt), { 200: 7, 429: 2 });
            });
}

test('a refusal charges no other limit on a single server', async (t) => {
    await assertAllOrNone(t, { url: (await startRedis(t)).url });
});

test('a refusal is refunded on another slot of a Cluster', async (t) => {
    const cluster = await startCluster(t);
    await assertAllOrNone(t, { url: cluster.url });
    const pair = (await cluster.keys()).filter((key) => key.includes('-fixed-window-first'));
    assert.equal(new Set(await Promise.all(pair.map(cluster.slotOf))).size, 2);
});

for (const [wide, narrow] of [['region', 'global'], ['global', 'region'], ['node', 'global'], ['global', 'node']])
    test(`a refusal of ${narrow} scope is refunded in ${wide} scope`, async (t) => {
        const stores = { global: await startRedis(t), region: await startRedis(t) };
        const redis = { url: stores.global.url, regionalUrl: stores.region.url };
        await assertAllOrNone(t, redis, { scope: wide }, { scope: narrow });
        for (const [scope, store] of Object.entries(stores)) {
            const keys = (await store.keys()).join();
            assert.deepEqual([keys.includes('user-'), keys.includes('team-')], [scope === wide, scope === narrow]);
        }
    });

test('each gateway counts a limit of node scope alone, and regional scope defaults to the one Redis', async (t) => {
    const { url } = await startRedis(t);
    for (const [scope, admitted] of [['node', 10], ['region', 5]]) {
        const rules = everywhere({ api: admitting(5, 'fixed-window', { scope }) });
        const gateways = await startNodes(t, 2, rules, { url, ...patient });
        assert.deepEqual(await burst(gateways, 20, '/'), { 200: admitted, 429: 20 - admitted });
    }
});

for (const prefix of [undefined, 'staging'])
    test(`every key has an expiry and the prefix ${prefix ?? 'headgate'}`, async (t) => {
        const redis = await startRedis(t);
        const rules = eachMeter(2);
        rules.policies.teams = admitting(2, 'concurrency', { distinct: 'query:team' });
        rules.routes.push({ path: '/teams', policies: ['teams'] });
        const gateways = await startNodes(t, 1, rules, { url: redis.url, prefix, ...patient });
        for (const { path } of rules.routes)
            await burst(gateways, 3, `${path}?user=ann&team=red`, handshake.bind(null, t));

        const keys = await redis.keys();
        assert.ok(keys.filter((key) => key.includes('{ann}')).length >= rules.routes.length, keys.join());
        for (const key of keys) {
            assert.ok(key.startsWith(`${prefix ?? 'headgate'}:1:`), key);
            assert.notEqual(await redis.call('PTTL', key), -1, `${key} never expires`);
        }
    });

test('any text is a key of its own on a Cluster, and a secret is in no key', async (t) => {
    const cluster = await startCluster(t);
    const rules = everywhere({
        user: admitting(100),
        pair: admitting(2, 'sliding-window', { key: ['query:user|public', 'query:team|public'] }),
        secret: admitting(1000, 'token-bucket', { key: 'header:X-Api-Key' }),
    });
    const gateways = await startNodes(t, 2, rules, { url: cluster.url, ...patient });
    const secret = randomBytes(16).toString('hex');
    const attempt = (gateway, target) => request(gateway, target, { 'X-Api-Key': secret });

    const long = 'x'.repeat(2000);
    const users = ['a', '{a}', '{', '}', '%7D', '{}', '}{', '}a', 'a b', 'a\nb', 'a\r\nPING\r\n', 'a\0b', 'a\0c',
        '%s%b', '*', '"]]', 'é', `${long}1`, `${long}2`];
    const shifted = [':', '}', '}:', '/', ' ', '\x1f'].flatMap((mark) => [[`p${mark}q`, 'r'], ['p', `q${mark}r`]]);
    for (const [user, team] of [...users.map((name) => [name, 'red']), ...shifted]) {
        const target = `/?user=${encodeURIComponent(user)}&team=${encodeURIComponent(team)}`;
        assert.deepEqual([target, await burst(gateways, 3, target, attempt)], [target, { 200: 2, 429: 1 }]);
    }
    const keys = await cluster.keys();
    assert.ok(keys.length > users.length);
    assert.deepEqual(keys.filter((key) => !key.startsWith('headgate:1:') || key.includes(secret)), []);
});

test('a decision over four meters is one command on a single server', async (t) => {
    const redis = await startRedis(t);
    const rates = algorithms.filter((name) => name !== 'concurrency');
    const policies = rates.map((name) => [name, admitting(1000, name, { key: `query:${name}` })]);
    const gateways = await startNodes(t, 1, everywhere(Object.fromEntries(policies)), { url: redis.url, ...patient });
    const target = `/?${rates.map((name) => `${name}=${name}`).join('&')}`;
    await burst(gateways, 20, target);

    await redis.call('CONFIG', 'RESETSTAT');
    for (let count = 0; count < 200; ++count) assert.ok((await request(gateways[0], target)).counted);
    const info = await redis.call('INFO', 'commandstats', 'stats');
    const scripts = [...info.matchAll(/cmdstat_(?:eval|fcall)\w*:calls=(\d+)/g)];
    // The gateway also reads the usage of its keys, a few times a second.
    const calls = scripts.reduce((sum, [, count]) => sum + Number(count), 0);
    assert.ok(calls >= 200 && calls < 350, info);
    // The statistics also have what scripts call, so only the reads can show a second round trip.
    assert.ok(Number(/total_reads_processed:(\d+)/.exec(info)[1]) < 350, info);
});

test('the messages of a socket keep their order, whichever store decides on each', async (t) => {
    const [far, near] = await times(2, () => startRedis(t));
    const scopes = ['global', 'region', 'node'];
    const rules = {
        version: 1,
        policies: Object.fromEntries(scopes.map((scope) => [scope, admitting(10_000, 'fixed-window', { scope })])),
        routes: [
            { path: '/global', policies: ['global'] },
            { path: '/*', policies: [], messages: scopes.map((scope) => ({ when: { scope }, policies: [scope] })) },
        ],
    };
    const upstream = await startUpstream(t, { onSocket: echo });
    const [gateway] = await startNodes(t, 1, rules, { url: far.url, regionalUrl: near.url, ...patient }, upstream);
    const client = await connect(t, gateway.ws);

    const messages = Array.from({ length: 1000 }, (_, id) => JSON.stringify({ id, scope: scopes[id % 4] }));
    await far.call('CLIENT', 'PAUSE', 200);
    messages.forEach((message) => client.socket.send(message));
    assert.deepEqual(await client.next(messages.length), messages);

    messages.forEach((message) => client.socket.send(message));
    client.socket.close(1000);
    const server = await upstream.peer();
    assert.equal((await server.closed()).code, 1000);
    assert.deepEqual(server.inbox, [...messages, ...messages]);
    const after = await request(gateway, '/global');
    assert.deepEqual([tally([after]), after.remaining], [{ 200: 1 }, 10_000 - 501]);
});
