// A real `headgatectl serve` for the length of one test.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { atEnd, scratchFolder, until } from './lifetime.js';
import { startRedis } from './redis_servers.js';
import { secret } from './tokens.js';

export const program =
    process.env.HEADGATECTL ?? fileURLToPath(new URL('../../../build/release/bin/headgatectl', import.meta.url));

const clockedProgram =
    process.env.CLOCKED_GATEWAY ?? fileURLToPath(new URL('../../../build/release/tests/bin/clocked_gateway', import.meta.url));
const adminToken = randomBytes(16).toString('hex');

/** Runs a command to its end, whatever its exit code. */
export const headgatectl = (...words) =>
    new Promise((resolve) => execFile(program, words, (error, stdout, stderr) => resolve({ code: error ? error.code : 0, stdout, stderr })));

/** A wall clock for gateways, which runs on from any time that it is set to. */
export function makeClock(t, start) {
    const file = join(scratchFolder(t), 'offset');
    let offset;
    const set = (time) => {
        offset = Date.parse(time) - Date.now();
        writeFileSync(`${file}.new`, String(offset));
        renameSync(`${file}.new`, file);
    };
    set(start);
    return { file, set, now: () => new Date(Date.now() + offset) };
}

/**
 * `rules` is the name of a preset, or a policy. `settings` replace the defaults, and `flags` win over both. With a
 * `clock` among the settings, it goes by that.
 */
export async function startGateway(t, upstream, rules, { clock, env, ...settings } = {}, flags = []) {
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
    const words = ['serve', '--settings', write('settings.json', JSON.stringify(file)), ...flags];
    const child = spawn(clock ? clockedProgram : program, words, { env: { ...process.env, ...env, CLOCK_FILE: clock?.file } });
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
        adminUrl,
        /** Writes a file beside its settings, and returns the path. */
        write,
        /** Replaces fields of its settings file, and returns the path. */
        configure: (fields) => write('settings.json', JSON.stringify(Object.assign(file, fields))),
        /** Sends SIGHUP, and waits for the reload to succeed. */
        async hangUp() {
            const before = output.length;
            child.kill('SIGHUP');
            await until(() => /^reloaded|the reload failed/m.test(output.slice(before)));
            assert.doesNotMatch(output.slice(before), /the reload failed/);
        },
        /** `call` is such as `GET /v1/status`. */
        async admin(call, body, token = adminToken) {
            const [method, path] = call.split(' ');
            const answer = await fetch(adminUrl + path, {
                method,
                headers: { Authorization: `Bearer ${token}` },
                body: body && JSON.stringify(body),
                signal: AbortSignal.timeout(30_000),
            });
            const text = await answer.text();
            return { status: answer.status, body: path === '/metrics' ? text : JSON.parse(text) };
        },
        /** What a command of `headgatectl` prints about this gateway. */
        run: async (...command) =>
            (await promisify(execFile)(program, [...command, '--attach', adminUrl, '--admin-token-file', file.admin.tokenFile])).stdout,
        kill() {
            killed = child.kill('SIGKILL');
            return until(() => ending);
        },
    };
}

/** The headers that make a request count as that of a client at `address`. */
export const from = (address) => ({ 'X-Forwarded-For': address });
