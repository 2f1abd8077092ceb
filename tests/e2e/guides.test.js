// The manual's guides, followed as they are written: their files are saved, and their commands typed.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildSchema } from 'graphql';
import { createClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/lib/use/ws';
import { Server } from 'socket.io';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { headgatectl, program, startGateway } from './support/gateway.js';
import { atEnd, scratchFolder, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { freePort } from './support/redis_servers.js';
import { startUpstream } from './support/upstream.js';

const docs = fileURLToPath(new URL('../../docs', import.meta.url));
const blocksOf = (text, language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, block]) => block);

/** In what a guide shows, `…` stands for any text, and alone on its line for any lines. */
function patternOf(shown) {
    const lines = shown.split('\n').filter(Boolean).map((line) =>
        line === '…' ? '(?:.*\n)*' : `${line.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll('…', '.*')} *\r?(?:\n|$)`);
    return `^${lines.join('')}`;
}

function start(t, script, cwd) {
    const child = spawn('bash', ['-o', 'pipefail', '-c', `exec 2>&1; ${script}`], {
        cwd,
        env: { ...process.env, PATH: `${dirname(program)}:${process.env.PATH}`, no_proxy: '*' },
    });
    const run = { output: '' };
    child.stdout.on('data', (text) => (run.output += text));
    const ended = once(child, 'close').then(([code]) => (run.code = code));
    atEnd(t, () => (child.kill('SIGKILL'), ended));
    return run;
}

async function startPracticeApi(t) {
    const run = start(t, `exec python3 '${docs}/practice-api.py' 0`);
    const [url, port] = await until(() => /http:\S+:(\d+)(?=\n)/.exec(run.output));
    return { url, port };
}

/** Saves the guide's files in a new folder. */
function saveFiles(t, text) {
    const folder = scratchFolder(t);
    for (const file of blocksOf(text, 'yaml')) writeFileSync(join(folder, /^# (\S+)/.exec(file)[1]), file);
    return folder;
}

for (const name of readdirSync(join(docs, 'guides'))) {
    test(`the commands of ${name} print what it shows`, async (t) => {
        const ports = { 3000: (await startPracticeApi(t)).port };
        for (const port of [6400, 8080, 8081, 9090]) ports[port] = await freePort();
        const text = readFileSync(join(docs, 'guides', name), 'utf8')
            .replace(/serve --upstream/g, 'serve --listen 127.0.0.1:8080 --upstream')
            .replace(/(?<=:|--port )(3000|6400|8080|8081|9090)\b/g, (port) => ports[port]);
        const folder = saveFiles(t, text);
        const steps = blocksOf(text, 'console').join('').replaceAll('\\\n', '').split(/^\$ /m).slice(1);
        assert.ok(steps.length > 0);
        let functions = '';
        for (const step of steps) {
            const [, command, shown] = /^(.*)\n([^]*)/.exec(step);
            if (/^\w+\(\)/.test(command)) {
                functions += `${command}\n`;
            } else if (command.endsWith('&')) {
                const run = start(t, `exec ${command.slice(0, -1)}`, folder);
                await until(() => run.code !== undefined || new RegExp(patternOf(shown)).test(run.output)).catch(() => {});
                assert.match(run.output, new RegExp(patternOf(shown)));
            } else {
                const run = start(t, functions + command, folder);
                await until(() => run.code !== undefined);
                assert.match(run.output, new RegExp(`${patternOf(shown)}$`), `${command}\n${run.output}`);
                assert.equal(run.code, 0, command);
            }
        }
    });
}

async function startSocketGuide(t, upstream) {
    const folder = saveFiles(t, readFileSync(join(docs, 'guides/websockets.md'), 'utf8'));
    const { stdout } = await headgatectl('check', '--print', 'json', join(folder, 'policy.yaml'));
    return startGateway(t, upstream, JSON.parse(stdout));
}

test('the guide to WebSockets closes a fourth socket, and one that talks too much', async (t) => {
    const url = `${(await startSocketGuide(t, await startPracticeApi(t))).ws}/ws`;
    const [first] = [await connect(t, url), await connect(t, url), await connect(t, url)];
    assert.deepEqual(await (await connect(t, url)).closed(), { code: 4004, reason: 'At most 3 sockets' });
    for (let number = 1; number <= 10; ++number) first.socket.send(`message ${number}`);
    assert.deepEqual(await first.closed(), { code: 4029, reason: 'Slow down' });
    assert.deepEqual([first.inbox.length, first.inbox.at(-1)], [5, 'message 5']);
});

test('the guide to WebSockets answers a sixth event of Socket.IO', async (t) => {
    const server = http.createServer();
    const service = new Server(server);
    service.on('connection', (socket) => socket.on('chat', (acknowledge) => acknowledge('ok')));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(t, () => (service.close(), server.closeAllConnections()));
    const gateway = await startSocketGuide(t, { url: `http://127.0.0.1:${server.address().port}` });
    const client = io(gateway.http, { forceNew: true, ackTimeout: 30_000, transports: ['websocket'] });
    atEnd(t, () => client.disconnect());
    for (let count = 0; count < 5; ++count) assert.equal(await client.emitWithAck('chat'), 'ok');
    assert.equal((await client.emitWithAck('chat')).error, 'slow down');
    assert.ok(client.connected);
});

test('the guide to WebSockets fails a third operation of graphql-ws', async (t) => {
    const upstream = await startUpstream(t);
    const ticks = () => {
        const steps = [Promise.resolve({ value: { ticks: 1 }, done: false })];
        return { next: () => steps.pop() ?? new Promise(() => {}), return: async () => ({ done: true }), [Symbol.asyncIterator]() { return this; } };
    };
    const schema = buildSchema('type Query { hello: String } type Subscription { ticks: Int }');
    useServer({ schema, roots: { subscription: { ticks } } }, upstream.sockets);
    const gateway = await startSocketGuide(t, upstream);
    const client = createClient({ url: `${gateway.ws}/graphql`, webSocketImpl: WebSocket, lazy: false, retryAttempts: 0 });
    atEnd(t, () => client.dispose());
    const subscribe = () => client.iterate({ query: 'subscription { ticks }' });
    const open = [subscribe(), subscribe()];
    for (const each of open) assert.equal((await each.next()).value.data.ticks, 1);
    await assert.rejects(subscribe().next(), (errors) => errors[0].message === 'At most 2 operations');
    await open[0].return();
    open[0] = subscribe();
    assert.equal((await open[0].next()).value.data.ticks, 1);
    await Promise.all(open.map((each) => each.return()));
});
