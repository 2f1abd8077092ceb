// A real `headgatectl serve` for the length of one test.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { atEnd, scratchFolder, until } from './lifetime.js';
import { startRedis } from './redis_servers.js';
import { secret } from './tokens.js';

const program =
    process.env.HEADGATECTL ?? fileURLToPath(new URL('../../../build/release/bin/headgatectl', import.meta.url));

const adminToken = randomBytes(16).toString('hex');

/** `rules` is the name of a preset, or a policy. `settings` replace the defaults, and `flags` win over both. */
export async function startGateway(t, upstream, rules, settings = {}, flags = []) {
    const folder = scratchFolder(t);
    const write = (name, content) => {
        writeFileSync(join(folder, name), content);
        return join(folder, name);
    };
    const file = {
        version: 1,
        listen: ['127.0.0.1:0'],
        upstreams: { default: upstream.url },
        trustedProxies: ['127.0.0.1/32'],
        jwt: { secretFile: write('secret', secret) },
        admin: { address: '127.0.0.1:0', tokenFile: write('token', adminToken) },
        workers: 2,
        ...(process.env.E2E_STORE === 'redis' && { redis: { url: (await startRedis(t)).url, timeout: '20s' } }),
        ...(typeof rules === 'string' ? { preset: rules } : { policy: write('policy.json', JSON.stringify(rules)) }),
        ...settings,
    };
    const child = spawn(program, ['serve', '--settings', write('settings.json', JSON.stringify(file)), ...flags]);
    let output = '';
    const lines = [];
    for (const input of [child.stdout, child.stderr])
        createInterface({ input }).on('line', (text) => lines.push({ text, time: Date.now() }));
    let ending;
    let started = false;
    let killed = false;
    child.stdout.on('data', (text) => (output += text));
    child.stderr.on('data', (text) => (output += text));
    child.on('error', (error) => (output += error.message));
    child.on('close', (code, signal) => (ending = { code, signal }));
    atEnd(t, async () => {
        if (killed || !started) return child.kill('SIGKILL');
        child.kill('SIGTERM');
        await until(() => ending).finally(() => child.kill('SIGKILL'));
        assert.deepEqual(ending, { code: 0, signal: null }, `ended with ${JSON.stringify(ending)}: ${output}`);
    });

    const [, http] = await until(() => {
        assert.equal(ending, undefined, `the gateway did not start: ${output}`);
        return /listening on (\S+)\s/.exec(output);
    });
    started = true;
    const [, adminUrl] = await until(() => /the admin API is at (\S+)\s/.exec(output));
    return {
        http,
        ws: http.replace('http', 'ws'),
        output: () => output,
        /** What it has logged, and when. */
        lines,
        hasEnded: () => ending !== undefined,
        signal: (name) => child.kill(name),
        /** `call` is such as `GET /v1/status`. */
        async admin(call, body) {
            const [method, path] = call.split(' ');
            const answer = await fetch(adminUrl + path, {
                method,
                headers: { Authorization: `Bearer ${adminToken}` },
                body: body && JSON.stringify(body),
                signal: AbortSignal.timeout(30_000),
            });
            const text = await answer.text();
            return { status: answer.status, body: path === '/metrics' ? text : JSON.parse(text) };
        },
        kill() {
            killed = child.kill('SIGKILL');
            return until(() => ending);
        },
    };
}

/** The headers that make a request count as that of a client at `address`. */
export const from = (address) => ({ 'X-Forwarded-For': address });
