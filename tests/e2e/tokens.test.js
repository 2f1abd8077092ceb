// Tokens that Node.js signs, and a key set that an issuer publishes.
import assert from 'node:assert/strict';
import { constants, createHmac, generateKeyPairSync, sign, verify } from 'node:crypto';
import { test } from 'node:test';
import { headgatectl, startGateway } from './support/gateway.js';
import { until } from './support/lifetime.js';
import { bearer, request } from './support/request.js';
import { secret } from './support/tokens.js';
import { startUpstream } from './support/upstream.js';

const rules = { version: 1, routes: [{ path: '/open' }, { path: '/*', requireToken: true }] };
const curve = (namedCurve) => generateKeyPairSync('ec', { namedCurve });
const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
const pairs = [
    ...['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512'].map((alg) => [alg, rsa]),
    ['ES256', curve('P-256')], ['ES384', curve('P-384')], ['ES512', curve('P-521')],
    ['EdDSA', generateKeyPairSync('ed25519')], ['EdDSA', generateKeyPairSync('ed448')],
];

const digestOf = (alg) => (alg === 'EdDSA' ? null : `sha${alg.slice(2)}`);
const optionsFor = (alg, key) => ({
    key,
    dsaEncoding: 'ieee-p1363',
    ...(alg.startsWith('PS') && { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST }),
});
function tokenOf(alg, key, kid) {
    const input = [{ alg, kid }, { sub: 'acme' }].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
    const signature = alg.startsWith('HS') ? createHmac(digestOf(alg), key).update(input).digest() : sign(digestOf(alg), Buffer.from(input), optionsFor(alg, key));
    return `${input}.${signature.toString('base64url')}`;
}
const jwkOf = (pair, kid, more = {}) => ({ ...pair.publicKey.export({ format: 'jwk' }), kid, ...more });
const statusFor = async (gateway, token, path = '/') => (await request(gateway.http + path, { headers: bearer(token) })).status;

/** With `keys` set to null, it fails. While `isSlow`, its answers wait in `held`. */
async function startIssuer(t, keys) {
    const issuer = { keys, fetches: 0, held: [] };
    const { url } = await startUpstream(t, {
        onRequest(_, answer) {
            const reply = () => answer.writeHead(issuer.keys ? 200 : 500).end(JSON.stringify({ keys: issuer.keys }));
            issuer.fetches++;
            issuer.isSlow ? issuer.held.push(reply) : reply();
        },
    });
    return Object.assign(issuer, { gateway: await startGateway(t, await startUpstream(t), rules, { jwt: { jwksUrl: url } }) });
}

test('each algorithm is verified with a PEM key and with a key set, and headgatectl signs with it', async (t) => {
    const { gateway: fetching } = await startIssuer(t, pairs.map(([, pair], index) => jwkOf(pair, `key-${index}`)));
    const reading = await startGateway(t, await startUpstream(t), rules);
    for (const alg of ['HS256', 'HS384', 'HS512']) assert.equal(await statusFor(reading, tokenOf(alg, secret)), 200, alg);
    const pem = pairs.map(([, pair]) => pair.publicKey.export({ type: 'spki', format: 'pem' })).join('');
    reading.configure({ jwt: { keyFiles: [reading.write('keys.pem', pem)] } });
    await reading.hangUp();

    for (const [index, [alg, { privateKey, publicKey }]] of pairs.entries()) {
        const token = tokenOf(alg, privateKey, `key-${index}`);
        const altered = token.replace('.ey', '.ew');
        for (const gateway of [fetching, reading])
            assert.deepEqual([await statusFor(gateway, token), await statusFor(gateway, altered)], [200, 401], alg);

        const file = reading.write('private.pem', privateKey.export({ type: 'pkcs8', format: 'pem' }));
        const [header, claims, signature] = (await headgatectl('token', '--jwt-key-file', file, '--algorithm', alg)).stdout.trim().split('.');
        assert.ok(verify(digestOf(alg), Buffer.from(`${header}.${claims}`), optionsFor(alg, publicKey), Buffer.from(signature, 'base64url')), alg);
    }
    assert.equal(await statusFor(reading, tokenOf('HS512', pem)), 401);
});

test('a key that states its algorithm takes no other, and an unusable one is skipped and logged', async (t) => {
    const weak = generateKeyPairSync('rsa', { modulusLength: 1024 });
    const { gateway } = await startIssuer(t, [jwkOf(weak, 'weak'), { kty: 'RSA', kid: 'chain', x5c: ['MIIB'] }, jwkOf(rsa, 'good', { alg: 'PS256' })]);
    assert.equal(await statusFor(gateway, tokenOf('PS256', rsa.privateKey, 'good')), 200);
    assert.equal(await statusFor(gateway, tokenOf('RS256', rsa.privateKey, 'good')), 401);
    assert.equal(await statusFor(gateway, tokenOf('RS256', weak.privateKey, 'weak')), 401);
    await until(() => gateway.output().includes('"chain"'));
    assert.deepEqual(gateway.output().match(/key "\w+" is skipped/g), ['key "weak" is skipped', 'key "chain" is skipped']);
});

test('tokens of a new key wait for one fetch, and other requests do not', async (t) => {
    const next = curve('P-256');
    const issuer = await startIssuer(t, [jwkOf(rsa, 'old')]);
    Object.assign(issuer, { keys: [jwkOf(next, 'new')], isSlow: true });
    const waiting = Promise.all([1, 2, 3, 4].map(() => statusFor(issuer.gateway, tokenOf('ES256', next.privateKey, 'new'))));
    await until(() => issuer.held[0]);
    assert.equal(await statusFor(issuer.gateway, tokenOf('RS256', rsa.privateKey, 'old')), 200);
    issuer.isSlow = false;
    issuer.held[0]();
    assert.deepEqual([await waiting, issuer.fetches], [[200, 200, 200, 200], 2]);
});

test('while the key set cannot be fetched, a token is unavailable and not invalid', async (t) => {
    const issuer = await startIssuer(t, null);
    const token = tokenOf('RS256', rsa.privateKey, 'key');
    assert.deepEqual([await statusFor(issuer.gateway, token), await statusFor(issuer.gateway, token, '/open')], [503, 200]);
    issuer.keys = [jwkOf(rsa, 'key')];
    assert.equal(await statusFor(issuer.gateway, token), 200);
});

test('a new URL replaces the keys once it has answered', async (t) => {
    const { gateway } = await startIssuer(t, [jwkOf(rsa, 'key')]);
    const token = tokenOf('RS256', rsa.privateKey, 'key');
    assert.equal(await statusFor(gateway, token), 200);
    const moveTo = async (status, keys) => {
        const { url } = await startUpstream(t, { onRequest: (_, answer) => answer.writeHead(status).end(JSON.stringify({ keys })) });
        gateway.configure({ jwt: { jwksUrl: url } });
        await gateway.hangUp();
    };
    await moveTo(404);
    await until(() => gateway.output().includes('status 404'));
    assert.equal(await statusFor(gateway, token), 200);
    await moveTo(200, [jwkOf(curve('P-256'), 'other')]);
    await until(async () => (await statusFor(gateway, token)) === 401);
});

test('a lookup is asked at its URL as that is written, with a User-Agent', async (t) => {
    const seen = [];
    const service = await startUpstream(t, {
        onRequest(asked, answer) {
            seen.push(`${asked.url} ${asked.headers['user-agent']}`);
            answer.end('{"sub": "acme"}');
        },
    });
    const gateway = await startGateway(t, await startUpstream(t), rules);
    for (const path of ['/api/me/', '/api/me', '']) {
        gateway.configure({ opaqueTokens: { url: service.url + path } });
        await gateway.hangUp();
        assert.equal(await statusFor(gateway, `token-${seen.length}`), 200);
    }
    assert.deepEqual(seen, ['/api/me/ Headgate', '/api/me Headgate', '/ Headgate']);
});
