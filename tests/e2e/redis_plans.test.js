// The plans of the `wiresocket` preset over several gateways, and the leases behind their slots.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { usageOf } from './support/editing.js';
import { startGateway } from './support/gateway.js';
import { until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { startCluster, startRedis } from './support/redis_servers.js';
import { patient, reporting, startNodes, times } from './support/redis_traffic.js';
import { planToken } from './support/tokens.js';
import { echo, startUpstream } from './support/upstream.js';

const emptyAwareness = Buffer.from([1, 1, 0]);
const update = Buffer.from([0, 2, 2, 0, 0]);

const startEditors = (t) => startUpstream(t, { onSocket: (socket) => echo(socket).send(emptyAwareness) });

/** A client that the upstream has greeted, or else one with an `ending`. */
async function open(t, gateway, document, token) {
    const client = await connect(t, `${gateway.ws}/${document}?token=${token}`);
    await until(() => client.inbox.shift() ?? client.ending);
    return client;
}

const codesOf = (clients) => clients.map(({ ending }) => ending?.code ?? 'open').sort();

async function totals(gateway, token) {
    const { connections, documents } = await usageOf(gateway, token);
    return `${connections.current} in ${documents.current}`;
}

const reaches = (gateway, token, wanted) => until(async () => (await totals(gateway, token)) === wanted);

/** Two gateways in one region, and a third in another. */
async function startRegions(t, startGlobal) {
    const [{ url }, east, west] = await Promise.all([startGlobal(t), startRedis(t), startRedis(t)]);
    const upstream = await startEditors(t);
    const flags = (region) => ['--redis', url, '--regional-redis', region.url];
    return Promise.all(
        [east, east, west].map((region) => startGateway(t, upstream, 'wiresocket', { redis: patient }, flags(region))),
    );
}

for (const [deployment, start] of Object.entries({ 'a single server': startRedis, Cluster: startCluster }))
    test(`a plan holds over three gateways on ${deployment}`, async (t) => {
        const gateways = await startRegions(t, start);
        const openSix = (token, documentOf) => times(6, (n) => open(t, gateways[n % 3], documentOf(n), token));

        await t.test('maxConnections, until a socket closes on any of them', async () => {
            const token = planToken({ maxConnections: 4 }, { appId: 'connections' });
            const clients = await openSix(token, (n) => `page-${n}`);
            assert.deepEqual(codesOf(clients), [4004, 4004, 'open', 'open', 'open', 'open']);
            for (const gateway of gateways) assert.equal(await totals(gateway, token), '4 in 4');

            clients.find(({ ending }) => !ending).socket.close();
            await reaches(gateways[2], token, '3 in 3');
            assert.deepEqual(codesOf(await openSix(token, () => 'plan')), [4004, 4004, 4004, 4004, 4004, 'open']);
        });

        await t.test('maxUsersPerDoc', async () => {
            const token = planToken({ maxUsersPerDoc: 2 }, { appId: 'users' });
            assert.deepEqual(codesOf(await openSix(token, () => 'plan')), [4008, 4008, 4008, 4008, 'open', 'open']);
            assert.equal((await open(t, gateways[0], 'budget', token)).ending, undefined);
            assert.equal(await totals(gateways[1], token), '3 in 2');
        });

        await t.test('maxDocuments, until the last user of a document leaves', async () => {
            const token = planToken({ maxDocuments: 1 }, { appId: 'documents' });
            const users = await times(2, (n) => open(t, gateways[n], 'plan', token));
            assert.deepEqual(codesOf(users), ['open', 'open']);
            users[0].socket.close();
            await reaches(gateways[2], token, '1 in 1');
            const refusal = { code: 4005, reason: 'Document limit exceeded: 1 (active: 1)' };
            assert.deepEqual((await open(t, gateways[2], 'budget', token)).ending, refusal);

            users[1].socket.close();
            await reaches(gateways[2], token, '0 in 0');
            assert.deepEqual(codesOf(await openSix(token, (n) => `page-${n}`)), [4005, 4005, 4005, 4005, 4005, 'open']);
        });

        await t.test('opsPerMinute, in each region apart', async () => {
            const token = planToken({ opsPerMinute: 4 }, { appId: 'operations' });
            const [east, alsoEast, west] = await times(3, (n) => open(t, gateways[n], 'plan', token));
            for (const writer of [east, east, east, alsoEast, west, west, west, west])
                assert.deepEqual(await writer.ask(update), update);
            for (const writer of [alsoEast, west]) {
                writer.socket.send(update);
                assert.equal((await writer.closed()).code, 4006);
            }
        });
    });

/** Two gateways, whose three sockets fill the plan. The second has two of them, and a document of its own. */
async function startFullPlan(t) {
    const redis = await startRedis(t);
    const gateways = await startNodes(t, 2, 'wiresocket', { url: redis.url, ...patient }, await startEditors(t));
    const token = planToken({ maxConnections: 3 });
    const clients = [];
    for (const [node, document] of [[0, 'plan'], [1, 'plan'], [1, 'budget']])
        clients.push(await open(t, gateways[node], document, token));
    assert.equal((await open(t, gateways[0], 'plan', token)).ending?.code, 4004);
    return { redis, gateways, token, clients };
}

test('the slots of a killed gateway return within 15 s, and those of a live one outlast their lease', async (t) => {
    const { gateways: [survivor, victim], token } = await startFullPlan(t);
    await victim.kill();
    // Leases run on the clock of Redis, which no test can move.
    await pause(15_000);
    assert.equal(await totals(survivor, token), '1 in 1');
    assert.deepEqual(codesOf(await times(3, () => open(t, survivor, 'plan', token))), [4004, 'open', 'open']);
});

test('after Redis restarts empty, gateways put back the slots that they still hold', async (t) => {
    const { redis, gateways, token, clients } = await startFullPlan(t);
    await redis.kill();
    clients[1].socket.close();
    await clients[1].closed();
    await reporting(gateways, 'faulty');
    await redis.start();
    // Each worker has its own connection, so one answer with the right totals says nothing of the others.
    await reporting(gateways, 'healthy');
    for (const gateway of gateways) assert.equal(await totals(gateway, token), '2 in 2');
    assert.deepEqual(codesOf(await times(2, (n) => open(t, gateways[n], 'plan', token))), [4004, 'open']);

    clients[2].socket.close();
    await reaches(gateways[0], token, '2 in 1');
});

test('a client that leaves while Redis decides on it keeps no slot', async (t) => {
    const redis = await startRedis(t);
    const [gateway] = await startNodes(t, 1, 'wiresocket', { url: redis.url, ...patient });
    const token = planToken();
    await redis.call('CLIENT', 'PAUSE', 15_000, 'WRITE');
    const socket = new WebSocket(`${gateway.ws}/plan?token=${token}`).on('error', () => {});
    await redis.says(/blocked_clients:[1-9]/, 'INFO', 'clients');
    socket.terminate();
    await redis.call('CLIENT', 'UNPAUSE');
    await redis.says(/cmdstat_zadd/, 'INFO', 'commandstats');
    await reaches(gateway, token, '0 in 0');
});

test('a socket that opened while Redis was down takes its slot when Redis is back', async (t) => {
    const { redis, gateways, token } = await startFullPlan(t);
    await redis.kill();
    assert.equal((await open(t, gateways[0], 'minutes', token)).ending, undefined);
    await redis.start();
    await reaches(gateways[1], token, '4 in 3');
});
