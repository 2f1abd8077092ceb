// The tokens that the gateways of the tests accept.
import { createHmac, randomBytes } from 'node:crypto';

export const secret = randomBytes(32).toString('hex');

/** A token of the `wiresocket` preset. `claims` replace the defaults. */
export function planToken(limits = {}, claims = {}, key = secret) {
    const exp = Math.floor(Date.now() / 1000) + 3600;
    const signed = [{ alg: 'HS256', typ: 'JWT' }, { tenantid: 'acme', appId: 'notes', limits, exp, ...claims }]
        .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
        .join('.');
    return `${signed}.${createHmac('sha256', key).update(signed).digest('base64url')}`;
}

export const forgedToken = () => planToken({}, {}, randomBytes(32));
export const expiredToken = () => planToken({}, { exp: Math.floor(Date.now() / 1000) - 3600 });
