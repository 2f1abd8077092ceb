// An HTTP/2 connection frame by frame, for what no client library sends.
import { once } from 'node:events';
import net from 'node:net';
import { atEnd, until } from './lifetime.js';

export const Type = { data: 0, headers: 1, priority: 2, reset: 3, settings: 4, ping: 6, goAway: 7, windowUpdate: 8, continuation: 9 };
export const Flag = { endStream: 1, ack: 1, endHeaders: 4 };
export const preface = 'PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n';

export const word = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');

export function frame(type, flags, stream, payload = Buffer.alloc(0)) {
    return Buffer.concat([word(payload.length).subarray(1), Buffer.from([type, flags]), word(stream), Buffer.from(payload)]);
}

/** RFC 7541, 5.2, without Huffman's code. */
export function literal(text) {
    const size = [Math.min(text.length, 127)];
    for (let rest = text.length - 127; rest >= 0; rest = rest < 128 ? -1 : rest >> 7) size.push(rest < 128 ? rest : (rest & 127) | 128);
    return Buffer.concat([Buffer.from(size), Buffer.from(text, 'latin1')]);
}

export const fieldBlock = (fields) => Buffer.concat(fields.flatMap(([name, value]) => [Buffer.from([0]), literal(name), literal(value)]));
export const requestFields = (path, method = 'GET') => [[':method', method], [':scheme', 'http'], [':authority', 'api.test'], [':path', path]];
export const headers = (stream, fields, flags = Flag.endStream) => frame(Type.headers, flags | Flag.endHeaders, stream, fieldBlock(fields));

/** It has sent the preface and its settings, unless `start` says otherwise. */
export async function connectRaw(t, url, start = [Buffer.from(preface), frame(Type.settings, 0, 0)]) {
    const socket = net.connect({ port: new URL(url).port, host: '127.0.0.1', noDelay: true });
    atEnd(t, () => socket.destroy());
    await once(socket, 'connect');
    const frames = [];
    let unread = Buffer.alloc(0);
    socket.on('error', () => {}).on('data', (bytes) => {
        unread = Buffer.concat([unread, bytes]);
        while (unread.length >= 9 && unread.length >= 9 + unread.readUIntBE(0, 3)) {
            const end = 9 + unread.readUIntBE(0, 3);
            frames.push({ type: unread[3], flags: unread[4], stream: unread.readUInt32BE(5), payload: unread.subarray(9, end) });
            unread = unread.subarray(end);
        }
    });
    const first = (type, stream = 0) => until(() => frames.find((each) => each.type === type && each.stream === stream));
    const send = (...pieces) => socket.write(Buffer.concat(pieces));
    send(...start);
    return {
        socket,
        frames,
        send,
        first,
        resetOf: async (stream) => (await first(Type.reset, stream)).payload.readUInt32BE(0),
        textOf: async (stream) => (await first(Type.data, stream)).payload.toString(),
        /** The error of its GOAWAY, once the connection has ended. */
        async ending() {
            await until(() => socket.readableEnded || socket.destroyed);
            return frames.findLast((each) => each.type === Type.goAway)?.payload.readUInt32BE(4);
        },
    };
}
