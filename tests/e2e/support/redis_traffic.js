// Gateways that share a Redis, and the traffic that shows what they decide.
import assert from 'node:assert/strict';
import { startGateway } from './gateway.js';
import { atEnd, until } from './lifetime.js';
import { connect } from './peer.js';
import { startUpstream } from './upstream.js';

/** So long that a busy machine makes no decision fail open. */
export const patient = { timeout: '20s' };

export const algorithms = ['sliding-window', 'fixed-window', 'token-bucket', 'decay', 'concurrency'];

/** A policy that admits `count` for each `?user=`, and regains nothing while a test runs. */
export function admitting(count, algorithm = 'fixed-window', fields = {}) {
    const policy = { algorithm, limit: count, key: 'query:user|public', ...fields };
    if (algorithm === 'concurrency') return policy;
    // Each request adds a load of 10, so the last one ends 9 over the limit, which takes long to decay.
    if (algorithm === 'decay') return { ...policy, limit: count * 10 - 9, window: '600s', cost: 6000 };
    return { ...policy, window: '1d' };
}

/** All of `policies` on every path. */
export const everywhere = (policies) => ({
    version: 1,
    policies,
    routes: [{ path: '/*', policies: Object.keys(policies) }],
});

export const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

export async function startNodes(t, count, rules, redis, upstream) {
    upstream ??= await startUpstream(t);
    return times(count, () => startGateway(t, upstream, rules, { redis }));
}

/** `counted` is false for a decision that failed open, which has no rate-limit headers. */
const outcome = (status, remaining) => ({ status, counted: remaining !== undefined, remaining: Number(remaining) });

export async function request(gateway, target, headers = {}) {
    const answer = await fetch(gateway.http + target, { headers, signal: AbortSignal.timeout(30_000) });
    await answer.arrayBuffer();
    return outcome(answer.status, answer.headers.get('X-RateLimit-Remaining') ?? undefined);
}

/** As `request`, but what is admitted stays open, and so keeps its slots. */
export async function handshake(t, gateway, target) {
    const { answer, error } = await connect(t, gateway.ws + target);
    assert.ok(answer, error);
    return outcome(answer.statusCode === 101 ? 200 : answer.statusCode, answer.headers['x-ratelimit-remaining']);
}

/** Such as `{ 200: 3, 429: 1, '200 uncounted': 2 }`. */
export function tally(outcomes) {
    const counts = {};
    for (const { status, counted } of outcomes) {
        const name = counted ? status : `${status} uncounted`;
        counts[name] = (counts[name] ?? 0) + 1;
    }
    return counts;
}

/** The tally of `count` attempts at once, dealt out over the gateways. */
export async function burst(gateways, count, target, attempt = request) {
    return tally(await times(count, (index) => attempt(gateways[index % gateways.length], target)));
}

/** Waits until many requests at once are all counted, which takes every worker of every gateway. */
export function counting(gateways, target) {
    return until(async () => Object.keys(await burst(gateways, 8 * gateways.length, target)).every(Number));
}

/** Waits until each gateway reports this health of its store, which covers all of its workers. */
export function reporting(gateways, health, detail = /^/) {
    return Promise.all(
        gateways.map((gateway) =>
            until(async () => {
                const { storeHealth, storeDetail } = (await gateway.admin('GET /v1/status')).body;
                return storeHealth === health && detail.test(storeDetail);
            }),
        ),
    );
}

/** Three clients for each gateway, which ask without a pause until `stop` gives all their outcomes. */
export function startLoad(t, gateways, target) {
    const outcomes = [];
    let running = true;
    const clients = times(3 * gateways.length, async (index) => {
        while (running)
            outcomes.push(
                await request(gateways[index % gateways.length], target).catch((error) => outcome(String(error))),
            );
    });
    async function stop() {
        running = false;
        await clients;
        return outcomes;
    }
    atEnd(t, stop);
    return {
        stop,
        /** Waits for 50 further outcomes that pass `wanted`. */
        sees(wanted = () => true) {
            const start = outcomes.length;
            return until(() => outcomes.slice(start).filter(wanted).length >= 50);
        },
    };
}
