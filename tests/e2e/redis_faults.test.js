// No fault of Redis fails a client, and the limits come back by themselves.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { from } from './support/gateway.js';
import { until } from './support/lifetime.js';
import { planRedis, startCluster, startRedis, startSentinel } from './support/redis_servers.js';
import {
    admitting, burst, counting, everywhere, patient, reporting, request, startLoad, startNodes, tally,
} from './support/redis_traffic.js';

const plenty = 1_000_000;

/** The user `load` is never refused, and any other gets five requests. Keys of one user share a slot. */
const rules = everywhere({
    daily: admitting(5, 'fixed-window', { overrides: { load: plenty } }),
    sliding: admitting(2 * plenty, 'sliding-window'),
});
const loadTarget = '/?user=load';
const counted = (outcome) => outcome.counted;
const uncounted = (outcome) => !outcome.counted;

let users = 0;

/** Waits until the gateways share the limit of a new user again. */
async function limitsReturn(gateways) {
    await counting(gateways, loadTarget);
    await until(async () => {
        const counts = await burst(gateways, 12, `/?user=${++users}`);
        return counts[200] === 5 && counts[429] === 7;
    });
}

/** Breaks Redis under load, and mends it once requests pass uncounted. */
async function assertSurvives(t, url, { fault, repair = () => {} }) {
    const gateways = await startNodes(t, 2, rules, { url });
    const load = startLoad(t, gateways, loadTarget);
    await load.sees(counted);
    await fault();
    await load.sees(uncounted);
    await repair();
    await load.sees(counted);
    assert.deepEqual(Object.keys(tally(await load.stop())), ['200', '200 uncounted']);
    await limitsReturn(gateways);
    return gateways;
}

test('killing Redis under load fails no request', async (t) => {
    const redis = await startRedis(t);
    await assertSurvives(t, redis.url, { fault: () => redis.kill(), repair: () => redis.start() });
});

test('freezing Redis under load fails no request', async (t) => {
    const redis = await startRedis(t);
    await assertSurvives(t, redis.url, { fault: () => redis.freeze(), repair: () => redis.thaw() });
});

test('a Redis that is out of memory fails no request', async (t) => {
    const redis = await startRedis(t);
    const allow = (bytes) => () => redis.call('CONFIG', 'SET', 'maxmemory', bytes);
    await assertSurvives(t, redis.url, { fault: allow(1), repair: allow(0) });
});

for (const [word, harm, repair] of [
    ['OOM', 'CONFIG SET maxmemory 1', 'CONFIG SET maxmemory 0'],
    ['NOREPLICAS', 'CONFIG SET min-replicas-to-write 1', 'CONFIG SET min-replicas-to-write 0'],
    ['NOPERM', 'ACL SETUSER default -@scripting', 'ACL SETUSER default +@all'],
    ['READONLY', 'REPLICAOF 127.0.0.1 PORT', 'REPLICAOF NO ONE'],
])
    test(`a Redis that says ${word} is reported as faulty, in its own words, with no traffic`, async (t) => {
        const [redis, absent] = [await startRedis(t), await planRedis(t)];
        const gateways = await startNodes(t, 1, rules, { url: redis.url, ...patient });
        await reporting(gateways, 'healthy');
        await redis.call(...harm.replace('PORT', absent.port).split(' '));
        await reporting(gateways, 'faulty', new RegExp(word));
        const { body: metrics } = await gateways[0].admin('GET /metrics');
        assert.match(metrics, /store_health\{health="faulty"\} 1/);
        assert.match(metrics, new RegExp(`store_fault_info.cause=".*${word}`));
        await redis.call(...repair.split(' '));
        await reporting(gateways, 'healthy');
        assert.deepEqual(await burst(gateways, 12, '/'), { 200: 5, 429: 7 });
    });

test('a Cluster that is down is reported as faulty', async (t) => {
    const { url, masters } = await startCluster(t);
    const gateways = await startNodes(t, 1, rules, { url, ...patient });
    await reporting(gateways, 'healthy');
    for (const master of masters) await master.call('CLUSTER', 'DELSLOTS', 0);
    await reporting(gateways, 'faulty', /CLUSTERDOWN/);
});

test('a Redis that may evict counters earns a warning', async (t) => {
    const redis = await startRedis(t, { config: ['maxmemory-policy volatile-lru'] });
    const [gateway] = await startNodes(t, 1, rules, { url: redis.url, ...patient });
    await until(() => /warning.*volatile-lru.*noeviction/.test(gateway.output()));
});

test('30 blocks, taken in turn on three nodes, all hold, through an outage and a loss of all data', async (t) => {
    const redis = await startRedis(t);
    const gateways = await startNodes(t, 3, rules, { url: redis.url });
    async function blockThirty(network) {
        for (let host = 0; host < 30; ++host) {
            const action = { kind: 'block', key: `${network}.${host}` };
            assert.equal((await gateways[host % 3].admin('POST /v1/actions', action)).status, 200);
        }
    }
    async function allHold(network) {
        for (const gateway of gateways)
            for (let host = 0; host < 30; ++host)
                await until(async () => (await request(gateway, loadTarget, from(`${network}.${host}`))).status === 403);
    }
    await blockThirty('192.0.2');
    await allHold('192.0.2');
    await redis.kill();
    await blockThirty('198.51.100');
    await redis.start();
    await allHold('198.51.100');
    gateways.push(...(await startNodes(t, 1, rules, { url: redis.url })));
    await allHold('192.0.2');
    await allHold('198.51.100');
});

for (const harm of ['kill', 'freeze']) {
    test(`gateways follow Sentinel to the replica after a ${harm} of the master`, async (t) => {
        const { url, master, replica } = await startSentinel(t, { withReplica: true });
        await assertSurvives(t, url, { fault: () => master[harm]() });
        assert.equal((await replica.call('ROLE'))[0], 'master');
    });

    test(`gateways follow a Cluster to the replica after a ${harm} of the master that they were told of`, async (t) => {
        const cluster = await startCluster(t, { withReplicas: true });
        await burst(await startNodes(t, 1, rules, { url: cluster.url, ...patient }), 1, loadTarget);
        const master = await cluster.holder();
        await assertSurvives(t, master.url, { fault: () => master[harm]() });
        assert.equal((await master.replica.call('ROLE'))[0], 'master');
    });
}

test('gateways leave a healthy master that Sentinel has replaced', async (t) => {
    const { url, sentinel, replica } = await startSentinel(t, { withReplica: true });
    const gateways = await startNodes(t, 2, rules, { url });
    const load = startLoad(t, gateways, loadTarget);
    await load.sees(counted);
    await sentinel.call('SENTINEL', 'FAILOVER', 'counters');
    await replica.says(/role:master/, 'INFO', 'replication');
    assert.deepEqual((await load.stop()).filter(({ status }) => status !== 200), []);
    for (const gateway of gateways)
        await until(async () => {
            await request(gateway, `/?user=${++users}`);
            return (await replica.call('KEYS', `*{${users}}*`)).length > 0;
        });
    await limitsReturn(gateways);
});

/** Each request of the load was counted, and counted once. */
async function assertNothingLost(load) {
    const outcomes = await load.stop();
    assert.deepEqual(tally(outcomes), { 200: outcomes.length });
    const uses = outcomes.map(({ remaining }) => plenty - remaining).sort((a, b) => a - b);
    assert.deepEqual(uses, outcomes.map((_, index) => index + 1));
}

test('a slot that moves under load keeps its count', async (t) => {
    const cluster = await startCluster(t);
    const load = startLoad(t, await startNodes(t, 3, rules, { url: cluster.url, ...patient }), loadTarget);
    await load.sees();
    const source = await cluster.holder();
    const [target, bystander] = cluster.masters.filter((master) => master !== source);
    const keys = await source.call('KEYS', '*{load}*');
    const slot = await cluster.slotOf(keys[0]);

    await target.call('CLUSTER', 'SETSLOT', slot, 'IMPORTING', source.id);
    await source.call('CLUSTER', 'SETSLOT', slot, 'MIGRATING', target.id);
    await load.sees();
    // One key at a time, so that for a moment neither master has all that a decision needs.
    for (const key of keys) await source.call('MIGRATE', '127.0.0.1', target.port, key, 0, 20_000);
    await load.sees();
    for (const master of [target, source, bystander]) await master.call('CLUSTER', 'SETSLOT', slot, 'NODE', target.id);
    await load.sees();
    await assertNothingLost(load);
    assert.equal(await target.call('EXISTS', ...keys), keys.length);
});

test('flushing the scripts under load loses no decision, and is no fault', async (t) => {
    const redis = await startRedis(t);
    const gateways = await startNodes(t, 3, rules, { url: redis.url, ...patient });
    const load = startLoad(t, gateways, loadTarget);
    await load.sees();
    const said = gateways.map((gateway) => gateway.output());
    for (let flush = 0; flush < 5; ++flush) {
        await redis.call('SCRIPT', 'FLUSH');
        await load.sees();
    }
    await assertNothingLost(load);
    assert.deepEqual(gateways.map((gateway) => gateway.output()), said);
});

test('no decision waits for a Redis that is known to hang', async (t) => {
    const redis = await startRedis(t);
    const [gateway] = await startNodes(t, 1, rules, { url: redis.url, timeout: '1s' });
    await counting([gateway], loadTarget);
    redis.freeze();
    // If each of them waited, they would take far longer than `until` does.
    const outcomes = [];
    await until(async () => outcomes.push(await request(gateway, loadTarget)) === 100);
    assert.deepEqual(tally(outcomes), { '200 uncounted': 100 });
});

test('a gateway starts without Redis, says so, and says when it has recovered', async (t) => {
    const redis = await planRedis(t);
    const gateways = await startNodes(t, 1, rules, { url: redis.url });
    const mentions = () => gateways[0].output().split('\n').filter((line) => line.includes(redis.address)).length;
    assert.deepEqual(await burst(gateways, 20, '/'), { '200 uncounted': 20 });
    const faults = await until(mentions);
    assert.ok(faults < 20, gateways[0].output());

    await redis.start();
    await limitsReturn(gateways);
    await until(() => gateways[0].output().includes('Redis answers again'));
});

test('without Redis, each policy lets through, counts locally or refuses, as it says', async (t) => {
    const redis = await startRedis(t);
    const choices = ['allow', 'local', 'refuse'];
    const policies = Object.fromEntries(
        choices.map((name) => [name, admitting(3, 'fixed-window', { onStoreFault: name })]),
    );
    const routes = choices.map((name) => ({ path: `/${name}`, policies: [name] }));
    routes.push({ path: '/all', policies: choices });
    const gateways = await startNodes(t, 2, { version: 1, policies, routes }, { url: redis.url, ...patient });
    const assertShared = async (user) => {
        for (const name of choices)
            assert.deepEqual(await burst(gateways, 10, `/${name}?user=${user}`), { 200: 3, 429: 7 }, name);
    };
    await assertShared('before');

    await redis.kill();
    // These refusals have the headers of the local limit, and must not charge it.
    assert.deepEqual(await burst(gateways, 10, '/all'), { 503: 10 });
    assert.deepEqual(await burst(gateways, 10, '/allow'), { '200 uncounted': 10 });
    assert.deepEqual(await burst(gateways, 10, '/local'), { 200: 6, 429: 4 });
    assert.deepEqual(await burst(gateways, 10, '/refuse'), { '503 uncounted': 10 });

    await redis.start();
    await counting(gateways, '/allow');
    await assertShared('after');
});
