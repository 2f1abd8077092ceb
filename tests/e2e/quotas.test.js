// A paid API's month, with real processes: keys, quotas, alerts and the invoice. Alone, and on three nodes.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Webhook } from 'standardwebhooks';
import { makeClock, startGateway } from './support/gateway.js';
import { scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { startCluster, startRedis } from './support/redis_servers.js';
import { startUpstream } from './support/upstream.js';

const plans = (name = 'monthly') => ({
    version: 1,
    tenant: 'claim:tenant',
    identityHeaders: { tenant: 'X-Tenant', tier: 'X-Tier' },
    defaultTier: 'free',
    tiers: { free: {}, pro: { limits: { [name]: 1000 } } },
    policies: {
        [name]: { algorithm: 'calendar', limit: 100, period: 'month', timeZone: 'Europe/Berlin', key: 'tenant', alerts: '80%' },
    },
    routes: [{ path: '/*', requireToken: true, policies: [name] }],
});

/** Nodes in front of one upstream, which writes down whom it served on which day. */
async function startBusiness(t, count, redis) {
    const clock = makeClock(t, '2027-03-30T10:00:00Z');
    const seen = {};
    const upstream = await startUpstream(t, {
        onRequest(request, response) {
            const day = clock.now().toLocaleDateString('sv', { timeZone: 'Europe/Berlin' });
            const line = `${request.headers['x-tenant']},${day}`;
            seen[line] = (seen[line] ?? 0) + 1;
            response.end(JSON.stringify(request.headers));
        },
    });

    const secret = `whsec_${randomBytes(24).toString('base64')}`;
    const secretFile = join(scratchFolder(t), 'secret');
    writeFileSync(secretFile, `${secret}\n`);
    const receiver = { status: 204, tries: 0, taken: [] };
    const { url } = await startUpstream(t, {
        async onRequest(request, response) {
            const body = (await request.toArray()).join('');
            const { 'webhook-id': id, 'webhook-timestamp': second, 'webhook-signature': signature } = request.headers;
            const isSigned = signature === new Webhook(secret).sign(id, new Date(1000 * second), body);
            ++receiver.tries;
            if (receiver.status === 204) receiver.taken.push({ id, isSigned, ...JSON.parse(body) });
            if (receiver.status) response.writeHead(receiver.status).end();
        },
    });

    const folders = Array.from({ length: count }, () => scratchFolder(t));
    const start = (stateFolder, policy = plans()) =>
        startGateway(t, upstream, policy, { stateFolder, webhook: { url, secretFile }, clock, ...(redis && { redis: { url: redis.url, timeout: '20s' } }) });
    const nodes = await Promise.all(folders.map((folder) => start(folder)));
    let turn = 0;
    const call = (key, headers = {}, node = nodes[turn++ % count]) =>
        fetch(`${node.http}/orders`, { headers: { Authorization: `Bearer ${key.secret}`, ...headers } }).then(async (answer) =>
            Object.assign(answer, { said: await answer.text() }));
    /** A route that charges nothing tells when each node knows a key. */
    const stateOn = async (node, key) => (await node.admin('POST /v1/explain', { token: key.secret })).body.token;
    const everywhere = (key, words) => Promise.all(nodes.map((node) => until(async () => words.test(await stateOn(node, key)))));

    return {
        clock, seen, receiver, folders, nodes, start, call, everywhere, upstream,
        async issue(tenant) {
            const { body: key } = await nodes[0].admin('POST /v1/api-keys', { tenant });
            await everywhere(key, /is valid/);
            return key;
        },
        /** How many of so many calls at once are admitted. */
        spend: async (key, calls) => (await Promise.all(Array.from({ length: calls }, () => call(key)))).filter(({ ok }) => ok).length,
        async restart(index, policy) {
            await nodes[index].kill();
            nodes[index] = await start(folders[index], policy);
        },
        /** Waits until a node that starts from a copy of the first one's folder has this count. It asks the first nothing. */
        saved: (used) =>
            until(async () => {
                const copy = scratchFolder(t);
                cpSync(folders[0], copy, { recursive: true, filter: (path) => !/webhooks|history/.test(path) });
                const witness = await start(copy);
                const { sum } = (await witness.admin('GET /v1/usage')).body;
                await witness.kill();
                return sum === used;
            }),
    };
}

for (const [where, count, startStore] of [['alone', 1], ['on three nodes', 3, startRedis], ['on three nodes and a Cluster', 3, startCluster]]) {
    test(`a month of a plan, ${where}`, async (t) => {
        const business = await startBusiness(t, count, await startStore?.(t));
        const { clock, nodes, receiver, call, spend } = business;
        const [acme, other] = [await business.issue('acme'), await business.issue('{Müller} & Söhne')];

        const first = await call(acme, { 'X-Tenant': 'forged', X_Tier: 'pro' });
        const { 'x-tenant': tenant, 'x-tier': tier, x_tier: forged } = JSON.parse(first.said);
        assert.deepEqual([tenant, tier, forged], ['acme', 'free', undefined]);
        assert.equal(first.headers.get('X-RateLimit-Reset'), String(Date.parse('2027-03-31T22:00:00Z') / 1000));
        assert.deepEqual([await spend(acme, 49), await spend(other, 7)], [49, 7]);

        await business.saved(57);
        for (const index of nodes.keys()) await business.restart(index);
        clock.set('2027-03-31T21:00:00Z');
        assert.equal(await spend(acme, 29), 29);
        assert.equal(await spend(acme, 40), 21);
        const refusal = await call(acme);
        assert.equal(refusal.status, 429);
        assert.ok(refusal.headers.get('Retry-After') > 3000 && refusal.headers.get('Retry-After') <= 3600);

        await nodes.at(-1).admin('POST /v1/actions', { kind: 'tier', key: 'acme', text: 'pro' });
        for (const node of nodes)
            assert.equal(JSON.parse((await until(async () => { const answer = await call(acme, {}, node); return answer.ok && answer; })).said)['x-tier'], 'pro');

        clock.set('2027-03-31T22:00:01Z');
        assert.equal((await call(acme)).headers.get('X-RateLimit-Remaining'), '999');
        assert.equal(await spend(other, 80), 80);

        // The second tenant's alert is a later sign that the first had no other.
        await until(() => receiver.taken.length >= 2);
        assert.deepEqual(
            receiver.taken.map(({ type, isSigned, data }) => [type, isSigned, data.tenant, data.percent, data.used, data.periodEnd]).sort(),
            [['alert.quota', true, 'acme', 80, 80, '2027-03-31T22:00:00.000Z'], ['alert.quota', true, '{Müller} & Söhne', 80, 80, '2027-04-30T22:00:00.000Z']]);
        const events = await Promise.all(nodes.map((node) => node.admin('GET /v1/events?filter=kind:quota')));
        assert.equal(events.flatMap(({ body }) => body).length, 2);

        const sent = Object.entries(business.seen).map(([line, used]) => `monthly,${Buffer.from(line, 'latin1')},${used}`);
        for (const node of nodes) {
            const csv = await node.run('usage', '--from', '2027-03-01', '--to', '2027-04-30', '--by-day', '--format', 'csv');
            assert.deepEqual(csv.replaceAll('"', '').trim().split('\r\n').sort(), ['policy,key,day,used', ...sent].sort());
        }
        const { total, rows } = (await nodes[0].admin('GET /v1/usage?policy=monthly&offset=1&count=1')).body;
        assert.deepEqual([total, rows.map(({ key, used }) => [key, used])], [2, [['acme', 1]]]);

        for (const folder of business.folders) {
            for (const name of readdirSync(folder)) assert.ok(!readFileSync(join(folder, name), 'latin1').includes(acme.secret), name);
        }
        assert.ok(nodes.every((node) => !node.output().includes(acme.secret)));
    });
}

test('a revoked key is refused on all nodes, loses its sockets, and stays revoked when Redis has lost everything', async (t) => {
    const redis = await startRedis(t);
    const business = await startBusiness(t, 2, redis);
    const { nodes, call } = business;
    const [key, kept] = [await business.issue('acme'), await business.issue('acme')];
    const open = ({ secret }) => connect(t, nodes[1].ws, { headers: { Authorization: `Bearer ${secret}` } });
    const [doomed, spared] = [await open(key), await open(kept)];
    assert.equal((await business.upstream.peer()).request.headers['x-tenant'], 'acme');

    assert.match(await nodes[0].run('api-key', 'revoke', key.id), /revoked/);
    await doomed.closed();
    assert.equal((await call(key, {}, nodes[1])).status, 401);
    assert.equal(spared.ending, undefined);

    await redis.kill();
    await redis.start();
    const fresh = await business.start(scratchFolder(t));
    await until(async () => (await call(kept, {}, fresh)).ok);
    await until(async () => (await fresh.admin('GET /v1/api-keys')).body.total === 2);
    assert.equal((await call(key, {}, fresh)).status, 401);
});

test('a node that starts with a renamed policy and no state shares the count with those that have the old name', async (t) => {
    const business = await startBusiness(t, 1, await startRedis(t));
    const key = await business.issue('acme');
    await business.spend(key, 30);
    const renamed = await business.start(scratchFolder(t), plans('plan'));
    const left = async (node) => (await business.call(key, {}, node)).headers.get('X-RateLimit-Remaining');
    assert.deepEqual([await left(renamed), await left(business.nodes[0]), await left(renamed)], ['69', '68', '67']);
});

test('what goes through while Redis is away is counted when it is back', async (t) => {
    const redis = await startRedis(t);
    const business = await startBusiness(t, 1, redis);
    const [node] = business.nodes;
    const key = await business.issue('acme');
    await redis.kill();
    await until(async () => (await node.admin('GET /v1/status')).body.storeHealth === 'faulty');
    assert.equal(await business.spend(key, 20), 20);
    assert.equal((await node.admin('GET /v1/usage')).status, 409);
    await redis.start();
    await until(async () => (await node.admin('GET /v1/usage')).body.sum === 20);
});

test('a webhook that hangs holds up no request, and gets its alert after a restart', async (t) => {
    const business = await startBusiness(t, 1);
    const { receiver } = business;
    const key = await business.issue('acme');
    receiver.status = undefined;
    await business.spend(key, 80);
    await until(() => receiver.tries === 1);
    assert.equal(await business.spend(key, 10), 10);

    receiver.status = 503;
    await business.restart(0);
    await until(() => /the webhook failed.*status 503/.test(business.nodes[0].output()));
    receiver.status = 204;
    await until(() => receiver.taken.length > 0);
    assert.deepEqual(receiver.taken.map(({ isSigned, data }) => [isSigned, data.used]), [[true, 80]]);
});
