// The server behind the gateway: HTTP and WebSocket on one port.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { WebSocketServer } from 'ws';
import { atEnd, until } from './lifetime.js';
import { Peer } from './peer.js';

export const echo = (socket) => socket.on('message', (data, binary) => socket.send(data, { binary }));

/** `peers` has the upstream's end of each socket. `options` go to the WebSocket server. */
export async function startUpstream(t, { onSocket = () => {}, onRequest, tls, ...options } = {}) {
    const server = tls ? https.createServer(tls) : http.createServer();
    server.on('request', onRequest ?? ((_, response) => response.end('from the upstream')));
    const sockets = new WebSocketServer({ server, ...options });
    const peers = [];
    sockets.on('connection', (socket, request) => {
        peers.push(Object.assign(new Peer(socket), { request }));
        onSocket(socket, request);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    atEnd(t, async () => {
        peers.forEach((peer) => peer.socket.terminate());
        server.close();
        server.closeAllConnections();
        await Promise.all(peers.map((peer) => peer.closed()));
    });
    return {
        url: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`,
        sockets,
        peers,
        peer: (index = 0) => until(() => peers[index]),
    };
}
