// What can befall a Redis with replicas. Each harm ends with the Redis whole again.
import { setTimeout as pause } from 'node:timers/promises';
import { until } from './lifetime.js';
import { startCluster, startSentinel } from './redis_servers.js';

const roleOf = async (server) => (await server.call('ROLE').catch(() => []))[0];
const linked = (replica) => replica.says(/master_link_status:up/, 'INFO', 'replication');

/** `pair` picks a master and gives it with its replica. `heal` makes every pair a master and its replica again. */
function harmsOf({ pair, heal, failOver, masters, url }) {
    const harms = {
        async pause({ master }, dice) {
            master.freeze();
            await pause(100 + dice.below(800));
            master.thaw();
        },
        async kill({ master, replica }) {
            await master.kill();
            await replica.says(/role:master/, 'INFO', 'replication');
            await master.start([`replicaof 127.0.0.1 ${replica.port}`].filter(() => !master.busPort));
        },
        async restart({ master }) {
            await master.kill();
            await master.start();
        },
        failOver,
        dropClients: ({ master }) => master.call('CLIENT', 'KILL', 'TYPE', 'normal'),
        flushScripts: ({ master }) => master.call('SCRIPT', 'FLUSH'),
        async fillMemory({ master }, dice) {
            await master.call('CONFIG', 'SET', 'maxmemory', 1);
            await pause(100 + dice.below(800));
            await master.call('CONFIG', 'SET', 'maxmemory', 0);
        },
    };
    return {
        url,
        masters,
        names: Object.keys(harms),
        async suffer(name, dice) {
            await heal();
            await harms[name](await pair(dice), dice);
            await heal();
        },
    };
}

export async function startHarmedSentinel(t) {
    const { url, sentinel, ...both } = await startSentinel(t, { withReplica: true });
    both.replica.config = both.replica.config.filter((line) => !line.startsWith('replicaof'));
    async function pair() {
        const [, port] = await sentinel.call('SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'counters');
        return both.master.port === Number(port) ? both : { master: both.replica, replica: both.master };
    }
    return harmsOf({
        url,
        pair,
        masters: async () => [(await pair()).master],
        async heal() {
            await sentinel.says(/flags,master,/, 'SENTINEL', 'MASTER', 'counters');
            const { master, replica } = await pair();
            await master.says(/^OK/, 'REPLICAOF', 'NO', 'ONE');
            await replica.says(/^OK/, 'REPLICAOF', '127.0.0.1', master.port);
            await linked(replica);
            await sentinel.says(/flags,slave,.*master-link-status,ok/, 'SENTINEL', 'REPLICAS', 'counters');
        },
        async failOver({ replica }) {
            await sentinel.says(/^OK/, 'SENTINEL', 'FAILOVER', 'counters');
            await until(async () => (await pair()).master === replica);
        },
    });
}

export async function startHarmedCluster(t) {
    const cluster = await startCluster(t, { withReplicas: true });
    const pairs = () =>
        Promise.all(
            cluster.masters.map((first) =>
                until(async () => {
                    const roles = `${await roleOf(first)} ${await roleOf(first.replica)}`;
                    if (roles === 'slave master') return { master: first.replica, replica: first };
                    return roles === 'master slave' && { master: first, replica: first.replica };
                }),
            ),
        );
    return harmsOf({
        url: cluster.url,
        pair: async (dice) => dice.pick(await pairs()),
        masters: async () => (await pairs()).map(({ master }) => master),
        async heal() {
            for (const { master, replica } of await pairs()) {
                await linked(replica);
                for (const node of [master, replica]) await node.says(/cluster_state:ok/, 'CLUSTER', 'INFO');
                await master.says(/^(?![^]*fail)/, 'CLUSTER', 'NODES');
            }
        },
        async failOver({ replica }) {
            await until(async () => {
                await replica.call('CLUSTER', 'FAILOVER').catch(() => {});
                await pause(500);
                return (await roleOf(replica)) === 'master';
            });
        },
    });
}
