// Real Redis servers for the length of one test. REDIS_SERVER names another program, such as valkey-server.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { atEnd, scratchFolder, until } from './lifetime.js';
import { send } from './redis_client.js';

const program = process.env.REDIS_SERVER ?? 'redis-server';
const givenPorts = new Set();

/** Below the ports that the system hands out, so that no socket takes it while its server is down. */
export async function freePort() {
    for (;;) {
        const port = randomInt(12_000, 32_000);
        if (givenPorts.has(port)) continue;
        givenPorts.add(port);
        const free = await new Promise((resolve) => {
            const probe = createServer().on('error', () => resolve(false));
            probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)));
        });
        if (free) return port;
    }
}

class Server {
    #child;
    #ended = true;

    constructor(folder, port, { config = [], password, sentinel = false }) {
        Object.assign(this, { folder, port, password, sentinel });
        this.address = `127.0.0.1:${port}`;
        this.url = `redis://${this.address}`;
        this.config = [
            `port ${port}`,
            'bind 127.0.0.1',
            ...(sentinel ? [] : ['save ""', 'repl-diskless-sync-delay 0']),
            ...(password ? [`requirepass "${password}"`, `masterauth "${password}"`] : []),
            ...config,
        ];
    }

    /** It starts empty, or, if it has been a replica, from the snapshot of its last full sync. */
    async start(moreConfig = []) {
        const file = join(this.folder, 'redis.conf');
        writeFileSync(file, [...this.config, ...moreConfig].join('\n'));
        let output = '';
        this.#ended = false;
        this.#child = spawn(program, [file, ...(this.sentinel ? ['--sentinel'] : [])], { cwd: this.folder });
        this.#child.stdout.on('data', (text) => (output += text));
        this.#child.stderr.on('data', (text) => (output += text));
        this.#child.on('error', (error) => (output += error.message));
        this.#child.on('close', () => (this.#ended = true));
        await until(() => {
            assert.ok(!this.#ended, `${program} did not start: ${output}`);
            return /Ready to accept|\+monitor/.test(output);
        });
        return this;
    }

    async kill() {
        this.#child?.kill('SIGKILL');
        await until(() => this.#ended);
    }

    freeze() {
        this.#child.kill('SIGSTOP');
    }

    thaw() {
        this.#child.kill('SIGCONT');
    }

    /** The reply to the last of `commands`. */
    session(...commands) {
        return send(this.port, [...(this.password ? [['AUTH', this.password]] : []), ...commands]);
    }

    call(...words) {
        return this.session(words);
    }

    keys(database = 0) {
        return this.session(['SELECT', database], ['KEYS', '*']);
    }

    /** Waits for a reply that matches. It asks again after an error, since a promotion drops all clients. */
    says(pattern, ...words) {
        return until(async () => pattern.test(await this.call(...words).catch(String)));
    }
}

/** A server that has its port, and is not started yet. */
export async function planRedis(t, options = {}) {
    const server = new Server(scratchFolder(t), await freePort(), options);
    atEnd(t, () => server.kill());
    return server;
}

export const startRedis = async (t, options) => (await planRedis(t, options)).start();

const linked = (replica) => replica.says(/master_link_status:up/, 'INFO', 'replication');

/** Without a replica, a busy machine cannot cause a failover. */
export async function startSentinel(t, { withReplica = false, password, sentinelPassword } = {}) {
    const master = await startRedis(t, { password });
    let replica;
    if (withReplica) {
        replica = await startRedis(t, { password, config: [`replicaof 127.0.0.1 ${master.port}`] });
        await linked(replica);
    }
    const config = [
        `sentinel monitor counters 127.0.0.1 ${master.port} 1`,
        `sentinel down-after-milliseconds counters ${withReplica ? 1500 : 60_000}`,
        'sentinel failover-timeout counters 5000',
        ...(password ? [`sentinel auth-pass counters "${password}"`] : []),
    ];
    const sentinel = await startRedis(t, { sentinel: true, password: sentinelPassword, config });
    if (withReplica) await sentinel.says(/master-link-status,ok/, 'SENTINEL', 'REPLICAS', 'counters');
    return { master, replica, sentinel, url: `redis+sentinel://${sentinel.address}/counters` };
}

/** Three masters. The URL names only the first, so the others must be discovered. */
export async function startCluster(t, { withReplicas = false } = {}) {
    async function startNode() {
        const busPort = await freePort();
        const config = [
            'cluster-enabled yes',
            `cluster-port ${busPort}`,
            `cluster-node-timeout ${withReplicas ? 1500 : 60_000}`,
            'cluster-replica-validity-factor 0',
        ];
        const node = await startRedis(t, { config });
        return Object.assign(node, { busPort, id: await node.call('CLUSTER', 'MYID') });
    }
    const nodes = await Promise.all(Array.from({ length: withReplicas ? 6 : 3 }, startNode));
    const [masters, replicas] = [nodes.slice(0, 3), nodes.slice(3)];
    const firstSlot = (index) => Math.floor((16_384 * index) / masters.length);
    for (const [index, master] of masters.entries()) {
        await master.call('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
        await master.call('CLUSTER', 'ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
    }
    for (const [index, node] of nodes.entries())
        for (const other of nodes.slice(0, index))
            await node.call('CLUSTER', 'MEET', '127.0.0.1', other.port, other.busPort);
    for (const [index, replica] of replicas.entries()) {
        await replica.says(new RegExp(masters[index].id), 'CLUSTER', 'NODES');
        await replica.call('CLUSTER', 'REPLICATE', masters[index].id);
        masters[index].replica = replica;
    }
    for (const node of nodes) {
        await node.says(/cluster_state:ok/, 'CLUSTER', 'INFO');
        for (const { id } of replicas) await node.says(new RegExp(`${id} \\S+ \\S*slave`), 'CLUSTER', 'NODES');
    }
    await Promise.all(replicas.map(linked));

    return {
        masters,
        url: masters[0].url,
        keys: async () => (await Promise.all(masters.map((master) => master.keys()))).flat(),
        slotOf: (key) => masters[0].call('CLUSTER', 'KEYSLOT', key),
        /** The master that has the counter of the load. */
        async holder() {
            for (const master of masters) if ((await master.call('KEYS', '*{load}*')).length > 0) return master;
            assert.fail('no master has a counter of the load');
        },
    };
}
