// Whose address a request counts against, behind the real HAProxy and behind other proxies' headers.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { certificateFor } from './support/certificates.js';
import { startGateway } from './support/gateway.js';
import { atEnd, until } from './support/lifetime.js';
import { connect } from './support/peer.js';
import { freePort } from './support/redis_servers.js';
import { request } from './support/request.js';
import { echo, startUpstream } from './support/upstream.js';

const twoEach = {
    version: 1,
    policies: { api: { algorithm: 'fixed-window', limit: 2, window: '1h', key: 'ip' } },
    routes: [{ path: '/ready', policies: [] }, { path: '/*', policies: ['api'] }],
};
const startMirror = (t) => startUpstream(t, { onSocket: echo, onRequest: (asked, answer) => answer.end(JSON.stringify(asked.headers)) });

/** It passes TCP on, and checks the gateway's health as it does in production. */
async function startHaproxy(t, gateway, serverOptions) {
    const port = await freePort();
    const file = gateway.write('haproxy.cfg', `
        defaults
            mode tcp
            timeout connect 30s
            timeout client 60s
            timeout server 60s
        listen front
            bind 127.0.0.1:${port}
            server gateway ${new URL(gateway.http).host} check inter 50ms fall 1000 ${serverOptions}\n`);
    const child = spawn('haproxy', ['-db', '-f', file], { env: { PATH: `${process.env.PATH}:/usr/sbin` }, stdio: 'ignore' });
    await once(child, 'spawn');
    atEnd(t, () => child.kill('SIGKILL'));
    return `${new URL(gateway.http).protocol}//127.0.0.1:${port}`;
}

for (const version of ['send-proxy', 'send-proxy-v2 proxy-v2-options crc32c']) {
    for (const usesTls of [false, true]) {
        test(`behind HAProxy with ${version}${usesTls ? ' and TLS' : ''}, each client counts for itself`, async (t) => {
            const own = certificateFor(t, 'IP:127.0.0.1');
            const gateway = await startGateway(t, await startMirror(t), twoEach, {
                listen: [{ address: '127.0.0.1:0', proxyProtocol: true, ...(usesTls && own.files) }],
            });
            const url = await startHaproxy(t, gateway, version);
            await until(() => request(`${url}/ready`, { ca: own.cert }).catch(() => false));

            const ask = (localAddress) => request(url, { ca: own.cert, localAddress, headers: { 'X-Forwarded-For': '192.0.2.66' } });
            const answers = [await ask('127.0.0.2'), await ask('127.0.0.2'), await ask('127.0.0.2'), await ask('127.0.0.3')];
            assert.deepEqual(answers.map((answer) => answer.status), [200, 200, 429, 200]);
            assert.equal(JSON.parse(answers[3].text)['x-forwarded-for'], '127.0.0.3');
            const socket = await connect(t, url.replace('http', 'ws'), { ca: own.cert, localAddress: '127.0.0.3' });
            assert.equal(await socket.ask('hello'), 'hello');
            assert.equal((await ask('127.0.0.3')).status, 429);

            const events = await until(async () => {
                const { body } = await gateway.admin('GET /v1/events');
                return body.filter((event) => event.kind === 'refusal').length >= 2 && body;
            });
            assert.deepEqual(events.map((event) => `${event.kind} ${event.client}`).sort(), ['refusal 127.0.0.2', 'refusal 127.0.0.3']);
        });
    }
}

for (const [header, valueFor] of [
    ['CF-Connecting-IP', (address) => address],
    ['Forwarded', (address) => `for=192.0.2.66, for="${address}:4711";proto=https`],
]) {
    test(`${header} is believed from a trusted proxy alone, and X-Forwarded-For then is not`, async (t) => {
        const gateway = await startGateway(t, await startMirror(t), twoEach, {}, ['--client-address-header', header]);
        let forgeries = 0;
        const ask = (localAddress, address) =>
            request(gateway.http, { localAddress, headers: { [header]: valueFor(address), 'X-Forwarded-For': `192.0.2.${++forgeries}` } });

        const proxied = [];
        for (const address of ['203.0.113.1', '203.0.113.1', '203.0.113.1', '203.0.113.2']) proxied.push(await ask('127.0.0.1', address));
        assert.deepEqual(proxied.map((answer) => answer.status), [200, 200, 429, 200]);
        assert.equal(JSON.parse(proxied[3].text)['x-forwarded-for'], '203.0.113.2, 127.0.0.1');

        const direct = [];
        for (const address of ['203.0.113.3', '203.0.113.4', '203.0.113.5']) direct.push(await ask('127.0.0.2', address));
        assert.deepEqual(direct.map((answer) => answer.status), [200, 200, 429]);
        assert.equal(JSON.parse(direct[0].text)[header.toLowerCase()], undefined);
    });
}
