// One end of a WebSocket, with a record of all that reached it.
import { WebSocket } from 'ws';
import { atEnd, until } from './lifetime.js';

export class Peer {
    /** Text as strings and binary as buffers, until `next` takes them. */
    inbox = [];
    pings = [];
    pongs = [];

    constructor(socket) {
        this.socket = socket;
        socket.on('message', (data, binary) => this.inbox.push(binary ? data : data.toString()));
        socket.on('ping', (data) => this.pings.push(data.toString()));
        socket.on('pong', (data) => this.pongs.push(data.toString()));
        socket.on('error', (error) => (this.error ??= error));
        socket.on('close', (code, reason) => (this.ending = { code, reason: reason.toString() }));
    }

    async next(count = 1) {
        await until(() => this.inbox.length >= count || this.ending);
        if (this.inbox.length < count)
            throw new Error(`closed after ${this.inbox.length} of ${count} messages: ${JSON.stringify(this.ending)}`);
        return this.inbox.splice(0, count);
    }

    async ask(message) {
        this.socket.send(message);
        return (await this.next())[0];
    }

    closed() {
        return until(() => this.ending);
    }
}

/** A client, once its handshake is over: `answer` is the HTTP answer if there was one, and else `error` says why. */
export async function connect(t, url, { protocols = [], onOpen = () => {}, ...options } = {}) {
    const socket = new WebSocket(url, protocols, options);
    const client = new Peer(socket);
    atEnd(t, () => socket.terminate());
    socket.on('open', () => onOpen(socket));
    socket.on('upgrade', (answer) => (client.answer = answer));
    socket.on('unexpected-response', (_, answer) => {
        client.answer = answer;
        socket.terminate();
    });
    await until(() => socket.readyState !== WebSocket.CONNECTING && (client.answer ?? client.error));
    return client;
}
