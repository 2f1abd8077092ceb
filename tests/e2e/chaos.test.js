// Three gateways, with sockets open and traffic flowing, through a seeded series of faults.
// CHAOS_SEED picks another series. By default each fault comes once; with CHAOS_MINUTES they go on for so long.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { diceFor } from './support/dice.js';
import { from, startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { Peer } from './support/peer.js';
import { startHarmedCluster, startHarmedSentinel } from './support/redis_harms.js';
import { admitting, reporting, request, times } from './support/redis_traffic.js';
import { startUpstream } from './support/upstream.js';

const seed = process.env.CHAOS_SEED ?? '1';
const minutes = Number(process.env.CHAOS_MINUTES ?? 0);

const [socketLimit, rateLimit, busyClients] = [2, 5, 3];
const leaseMs = 13_000;
/** A fault is reported at most this long after it began: a pulse, its timeout, and the next tick. */
const noticeMs = 2500;
const recoveryMs = 1000;

const rules = {
    version: 1,
    policies: {
        sockets: admitting(socketLimit, 'concurrency'),
        rate: admitting(rateLimit, 'sliding-window'),
        // Each busy client has a slot, and one more for a release that is still on its way.
        busy: admitting(3 * busyClients, 'concurrency'),
    },
    routes: ['sockets', 'rate', 'busy'].map((name) => ({ path: `/${name}`, policies: [name] })),
};

class Fleet {
    /** The running gateways, and all that ever ran. */
    nodes = [];
    everyNode = [];
    /** Times in which a killed gateway's sockets and slots explain any outcome. */
    kills = [];

    static async start(t, url) {
        const fleet = new Fleet();
        const upstream = await startUpstream(t);
        const folders = [0, 1, 2].map(() => scratchFolder(t));
        fleet.startNode = async (index) => {
            const settings = { redis: { url }, stateFolder: folders[index] };
            fleet.everyNode.push((fleet.nodes[index] = await startGateway(t, upstream, rules, settings)));
        };
        await times(3, fleet.startNode);
        return fleet;
    }

    async restart(index) {
        const kill = { start: Date.now(), end: Infinity };
        this.kills.push(kill);
        const node = this.nodes[index];
        await node.kill();
        node.lines.push({ text: 'Redis answers again', time: Date.now() });
        await this.startNode(index);
        kill.end = Date.now() + leaseMs;
    }

    /** The times in which some gateway reported a fault. */
    faults() {
        const faults = [];
        for (const { lines } of this.everyNode) {
            let open;
            for (const { text, time } of lines) {
                if (/^warning: .*Redis (at|Cluster)/.test(text) && !open)
                    faults.push((open = { start: time - noticeMs, end: Infinity }));
                if (text.includes('Redis answers again') && open) [open.end, open] = [time + recoveryMs, undefined];
            }
        }
        return faults;
    }
}

/** Collects what clients saw, and holds those outside the excused times to the policy. */
class Observations {
    all = [];

    /** `look` gives what was wrong, or nothing. */
    async make(kind, look) {
        const start = Date.now();
        const wrong = await look().catch((error) => `failed: ${error.cause ?? error}`);
        this.all.push({ kind, start, end: Date.now(), wrong });
    }

    judged(fleet) {
        const faults = fleet.faults();
        const overlaps = (seen) => (time) => seen.start < time.end && time.start < seen.end;
        // A killed gateway breaks its own connections and keeps its slots for a lease. It frees nobody.
        const isExcused = (seen) =>
            (!seen.wrong?.startsWith('failed') && faults.some(overlaps(seen))) ||
            (/^(failed|refused a slot)/.test(seen.wrong) && fleet.kills.some(overlaps(seen)));
        return this.all.filter((seen) => !isExcused(seen));
    }
}

async function openSocket(gateway, user) {
    const peer = new Peer(new WebSocket(`${gateway.ws}/sockets?user=${user}`, { handshakeTimeout: 30_000 }));
    const status = await new Promise((resolve, reject) => {
        peer.socket.on('open', () => resolve(101)).on('error', reject);
        peer.socket.on('unexpected-response', (_, answer) => resolve(answer.statusCode, peer.socket.terminate()));
    });
    return { peer, status };
}

/** Each actor takes one step at a time, so it knows what the answer must be. */
function socketUser(fleet, seen, user) {
    const dice = diceFor(seed, user);
    let open = [];
    const closeOne = async () => {
        const [peer] = open.splice(dice.below(open.length), 1);
        peer.socket.close();
        await peer.closed();
        await pause(300); // The release travels to Redis on its own.
    };
    async function step() {
        open = open.filter((peer) => !peer.ending);
        await pause(dice.below(200));
        if (open.length > socketLimit || (open.length > 0 && dice.below(5) === 0)) return closeOne();
        await seen.make('sockets', async () => {
            const before = open.length;
            const { peer, status } = await openSocket(dice.pick(fleet.nodes), user);
            if (status !== 101) return status === 429 && before >= socketLimit ? undefined : `refused a slot: ${status}`;
            open.push(peer);
            if (open.length <= socketLimit) return undefined;
            await pause(100); // The others may have ended with their gateway.
            return open.some((each) => each.ending) ? undefined : `${user} has too many sockets`;
        });
    }
    return { step, end: () => open.forEach((peer) => peer.socket.terminate()) };
}

function rateUser(fleet, seen) {
    const dice = diceFor(seed, 'rate');
    let users = 0;
    async function step() {
        await pause(30);
        await seen.make('rate', async () => {
            const statuses = [];
            for (++users; statuses.length < rateLimit + 2; )
                statuses.push((await request(dice.pick(fleet.nodes), `/rate?user=${users}`)).status);
            return statuses.join() === [...Array(rateLimit).fill(200), 429, 429].join() ? undefined : `got ${statuses}`;
        });
    }
    return { step };
}

function busyClient(fleet, seen, index) {
    async function step() {
        await pause(10);
        await seen.make('busy', async () => {
            const { status, counted } = await request(fleet.nodes[index], '/busy?user=all');
            return status !== 200 ? `refused a slot: ${status}` : counted ? undefined : 'passed uncounted';
        });
    }
    return { step };
}

/** Blocks and unblocks addresses, and changes the policy. What was not acknowledged may go either way. */
function operator(fleet) {
    const dice = diceFor(seed, 'operator');
    const [blocked, freed] = [new Map(), new Set()];
    let count = 0;
    async function step() {
        await pause(dice.below(300));
        const call = (...words) => dice.pick(fleet.nodes).admin(...words).catch(() => ({}));
        const choice = dice.below(10);
        if (choice === 0) {
            dice.pick(fleet.nodes).signal('SIGHUP');
        } else if (choice === 1) {
            const { body } = await call('GET /v1/policy');
            if (!body?.policy) return;
            body.policy.policies.rate.window = `${1 + dice.below(9)}h`;
            await call('PUT /v1/policy', body);
        } else if (choice < 5 && blocked.size > 0) {
            const [key, id] = dice.pick([...blocked]);
            const { status } = await call(`DELETE /v1/actions/${id}`);
            if (status !== 404) blocked.delete(key);
            if (status === 200) freed.add(key);
        } else {
            const key = `10.9.${Math.floor(++count / 256)}.${count % 256}`;
            const { status, body } = await call('POST /v1/actions', { kind: 'block', key });
            if (status === 200) blocked.set(key, body.id);
        }
    }
    async function assertHolds(gateway) {
        const wrong = async () => {
            const listed = new Set((await gateway.admin('GET /v1/actions')).body.map(({ key }) => key));
            return [...[...blocked.keys()].filter((key) => !listed.has(key)), ...[...freed].filter((key) => listed.has(key))];
        };
        await until(async () => (await wrong()).length === 0).catch(async () => assert.deepEqual(await wrong(), []));
        for (const key of [...blocked.keys(), ...freed])
            assert.equal((await request(gateway, '/', from(key))).status, freed.has(key) ? 200 : 403, key);
    }
    return { step, assertHolds, acknowledged: () => blocked.size + freed.size };
}

async function leasesIn(master) {
    const [, keys] = await master.call('SCAN', 0, 'MATCH', 'headgate:1:*', 'TYPE', 'zset', 'COUNT', 10_000_000);
    const live = await Promise.all(keys.map((key) => master.call('ZCOUNT', key, Date.now(), '+inf')));
    return keys.filter((_, index) => live[index] > 0);
}

for (const [deployment, start] of Object.entries({ Sentinel: startHarmedSentinel, Cluster: startHarmedCluster }))
    test(`limits, actions and slots hold through faults, on ${deployment}`, async (t) => {
        const redis = await start(t);
        const fleet = await Fleet.start(t, redis.url);
        const seen = new Observations();
        const desk = operator(fleet);
        const actors = [
            desk,
            rateUser(fleet, seen),
            ...Array.from({ length: busyClients }, (_, index) => busyClient(fleet, seen, index)),
            ...Array.from({ length: 8 }, (_, index) => socketUser(fleet, seen, `user-${index}`)),
        ];
        let isRunning = true;
        const acting = Promise.all(
            actors.map(async (actor) => {
                while (isRunning) await actor.step();
                actor.end?.();
            }),
        );
        const stop = () => ((isRunning = false), acting);
        atEnd(t, stop);

        /** Waits until clients of each kind have made observations that no later fault can excuse. */
        async function calm() {
            const kinds = ['sockets', 'rate', 'busy'];
            const since = Date.now();
            await until(async () => {
                await pause(250);
                const judged = seen.judged(fleet).filter((each) => each.start > since && each.end < Date.now() - noticeMs);
                return kinds.every((kind) => judged.some((each) => each.kind === kind));
            });
        }
        const dice = diceFor(seed, 'faults');
        const deadline = Date.now() + minutes * 60_000;
        const restart = () => fleet.restart(dice.below(3));
        const harms = [];
        do {
            // Some faults come on the heels of others.
            for (const left = [...redis.names]; left.length > 0; ) {
                const [name] = left.splice(dice.below(left.length), 1);
                const began = Date.now();
                await Promise.all([redis.suffer(name, dice), harms.length % (2 * redis.names.length) === 0 && restart()]);
                harms.push({ name, start: began, end: Date.now() });
                await (dice.below(minutes > 0 ? 2 : 4) === 0 ? calm() : pause(dice.below(500)));
            }
        } while (Date.now() < deadline);
        await calm();
        await stop();

        await pause(Math.max(fleet.kills.at(-1).end - Date.now(), 0));
        await reporting(fleet.nodes, 'healthy');
        await pause(recoveryMs);
        // A leaked slot would lapse by itself within a lease, so this does not wait for it.
        for (const master of await redis.masters()) assert.deepEqual(await leasesIn(master), []);
        assert.deepEqual(fleet.nodes.filter((node) => node.hasEnded()).map((node) => node.output()), []);
        const judged = seen.judged(fleet);
        const wrongs = judged.filter(({ wrong }) => wrong);
        const before = (spans) => spans.filter((span) => span.start < wrongs[0]?.end).sort((a, b) => a.start - b.start).slice(-4);
        const story = { wrongs, harms: before(harms), kills: before(fleet.kills), faults: before(fleet.faults()) };
        assert.equal(wrongs.length, 0, JSON.stringify(story));
        for (const node of fleet.nodes) await desk.assertHolds(node);
        await until(async () => {
            const versions = await Promise.all(fleet.nodes.map((node) => node.admin('GET /v1/policy')));
            return new Set(versions.map(({ body }) => body.version)).size === 1;
        });
        t.diagnostic(
            `seed ${seed}: ${harms.length} harms to Redis, ${fleet.kills.length} gateways killed, ` +
                `${desk.acknowledged()} actions, ${judged.length} of ${seen.all.length} observations judged`,
        );
    });
