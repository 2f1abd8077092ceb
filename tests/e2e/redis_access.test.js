// How a gateway reaches Redis: addresses, users, passwords and databases.
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratchFolder, until } from './support/lifetime.js';
import { planRedis, startCluster, startRedis, startSentinel } from './support/redis_servers.js';
import {
    admitting, algorithms, burst, counting, everywhere, handshake, patient, reporting, startNodes, times,
} from './support/redis_traffic.js';

const rules = everywhere({ api: admitting(5) });
const newPassword = () => randomBytes(12).toString('hex');

function fileOf(t, password) {
    const file = join(scratchFolder(t), 'password');
    writeFileSync(file, `${password}\n`);
    return file;
}

async function assertShares(t, redis, policy = rules) {
    const gateways = await startNodes(t, 2, policy, { ...redis, ...patient });
    assert.deepEqual(await burst(gateways, 12, '/'), { 200: 5, 429: 7 });
    return gateways;
}

/** The user `gateway` may touch only keys with the prefix, and may run no administrative command. */
const startGuarded = (t, password) =>
    startRedis(t, { password: newPassword(), config: [`user gateway on >${password} ~headgate:* +@all -@admin`] });

test('a URL gives the user, an escaped password and the database', async (t) => {
    const password = newPassword();
    const redis = await startGuarded(t, `${password}@:/%`);
    const gateways = await assertShares(t, { url: `redis://gateway:${password}%40%3A%2F%25@${redis.address}/3` });
    assert.notDeepEqual(await redis.keys(3), []);
    assert.deepEqual(await redis.keys(0), []);
    assert.ok(!gateways[0].output().includes(password));
});

test('one word before the @ is the password, or the user beside a password file', async (t) => {
    const password = newPassword();
    const redis = await startGuarded(t, password);
    const [gateway] = await assertShares(t, { url: `valkey://${redis.password}@${redis.address}` });
    assert.ok(!gateway.output().includes(redis.password));
    await assertShares(t, { url: `redis://gateway@${redis.address}/1`, passwordFile: fileOf(t, password) });
});

test("the manual's ACL line is enough for all that a gateway does", async (t) => {
    const password = newPassword();
    const manual = readFileSync(new URL('../../docs/redis.md', import.meta.url), 'utf8');
    const rights = /^ACL SETUSER (.+)$/m.exec(manual)[1].replace('PASSWORD', password);
    const redis = await startRedis(t, { password: newPassword(), config: [`user ${rights}`] });
    const policy = everywhere(Object.fromEntries(algorithms.map((name) => [name, admitting(5, name)])));
    const gateways = await startNodes(t, 2, policy, { url: `redis://headgate:${password}@${redis.address}/1`, ...patient });
    assert.deepEqual(await burst(gateways, 8, '/', (...place) => handshake(t, ...place)), { 200: 5, 429: 3 });

    const [gateway] = gateways;
    const reset = await gateway.admin('POST /v1/actions', { kind: 'reset', policy: 'decay', key: 'ann' });
    assert.equal((await gateway.admin(`DELETE /v1/actions/${reset.body.id}`)).status, 200);
    const { body: running } = await gateway.admin('GET /v1/policy');
    running.policy.policies['fixed-window'].window = '2d';
    assert.equal((await gateway.admin('PUT /v1/policy', running)).status, 200);
    const dayAndAHalf = 36 * 3_600_000;
    await until(async () => {
        const lives = await Promise.all((await redis.keys(1)).map((key) => redis.session(['SELECT', 1], ['PTTL', key])));
        return lives.some((life) => life > dayAndAHalf && life < 2 * dayAndAHalf);
    });
    await reporting(gateways, 'healthy');
    assert.deepEqual(await redis.call('ACL', 'LOG'), []);
});

test('a Sentinel can have a user of its own', async (t) => {
    const password = newPassword();
    const { sentinel, url } = await startSentinel(t, { sentinelPassword: newPassword() });
    await sentinel.call('ACL', 'SETUSER', 'watcher', 'on', `>${password}`, '+@all');
    await assertShares(t, { url, sentinelUser: 'watcher', sentinelPasswordFile: fileOf(t, password) });
});

test('a Cluster that will not list its slots still holds limits that lie in different ones', async (t) => {
    const { masters, url } = await startCluster(t);
    for (const master of masters) await master.call('ACL', 'SETUSER', 'default', '-cluster');
    const policy = everywhere({ user: admitting(5), all: admitting(1000, 'fixed-window', { key: 'everyone' }) });
    const gateways = await startNodes(t, 2, policy, { url, ...patient });
    for (let user = 0; user < 8; ++user)
        assert.deepEqual(await burst(gateways, 12, `/?user=${user}`), { 200: 5, 429: 7 });
});

test('each store has its own password file', async (t) => {
    const [far, near] = await times(2, () => startRedis(t, { password: newPassword() }));
    const redis = {
        url: far.url,
        passwordFile: fileOf(t, far.password),
        regionalUrl: near.url,
        regionalPasswordFile: fileOf(t, near.password),
    };
    const policies = { far: admitting(5), near: admitting(20, 'fixed-window', { scope: 'region' }) };
    await assertShares(t, redis, everywhere(policies));
    for (const store of [far, near]) assert.notDeepEqual(await store.keys(), []);
});

test('Sentinel has a password of its own, and one that is down is passed over', async (t) => {
    const { master, sentinel } = await startSentinel(t, { password: newPassword(), sentinelPassword: newPassword() });
    await assertShares(t, {
        url: `redis+sentinel://${(await planRedis(t)).address},${sentinel.address}/counters/2`,
        passwordFile: fileOf(t, master.password),
        sentinelPasswordFile: fileOf(t, sentinel.password),
    });
    assert.notDeepEqual(await master.keys(2), []);
});

test('an address of a Cluster that is down is passed over', async (t) => {
    const { masters } = await startCluster(t);
    await assertShares(t, { url: `redis://${(await planRedis(t)).address},${masters[1].address}` });
});

test('a wrong password is said and never printed, and works once Redis accepts it', async (t) => {
    const redis = await startGuarded(t, newPassword());
    const wrong = newPassword();
    const gateways = await startNodes(t, 1, rules, { url: `redis://gateway:${wrong}@${redis.address}` });
    await until(() => /password/i.test(gateways[0].output()));
    assert.deepEqual(await burst(gateways, 8, '/'), { '200 uncounted': 8 });

    await redis.call('ACL', 'SETUSER', 'gateway', `>${wrong}`);
    await counting(gateways, '/');
    assert.ok(!gateways[0].output().includes(wrong), gateways[0].output());
});

test('a missing password, a database that does not exist and an unknown master are each said', async (t) => {
    const [guarded, { master, sentinel }] = [await startGuarded(t, newPassword()), await startSentinel(t)];
    const causes = [
        [guarded.url, /password|authentication/i],
        [`${master.url}/99`, /database|DB index/i],
        [`redis+sentinel://${sentinel.address}/elsewhere`, /elsewhere/],
    ];
    for (const [url, cause] of causes) {
        const gateways = await startNodes(t, 1, rules, { url, ...patient });
        assert.deepEqual(await burst(gateways, 8, '/'), { '200 uncounted': 8 }, url);
        await until(() => cause.test(gateways[0].output()));
    }
});

test('a URL that cannot be used stops the gateway, and its password is not printed', async (t) => {
    const password = newPassword();
    const { address } = await planRedis(t);
    const forms = ['http://LOGIN@HOST', 'redis://LOGIN@HOST/one', 'redis://LOGIN@HOSTx', 'redis+sentinel://LOGIN@HOST'];
    for (const form of forms) {
        const url = form.replace('LOGIN', `gateway:${password}`).replace('HOST', address);
        await assert.rejects(startNodes(t, 1, rules, { url }), ({ message }) => {
            assert.match(message, /did not start: .*redis/is);
            assert.ok(!message.includes(password), message);
            return true;
        }, form);
    }
});

test('rediss:// is refused by name or speaks TLS, and never falls back to plain text', async (t) => {
    const redis = await startRedis(t);
    const gateways = await startNodes(t, 1, rules, { url: `rediss://${redis.address}` }).catch(({ message }) => {
        assert.match(message, /did not start: .*hiredis/s);
        assert.match(message, /TLS/);
    });
    if (gateways) assert.deepEqual(await burst(gateways, 8, '/'), { '200 uncounted': 8 });
    assert.deepEqual(await redis.keys(), []);
});
