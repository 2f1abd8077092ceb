// One HTTP request, with all that a test may ask about its connection.
import http from 'node:http';
import https from 'node:https';

/** `options` are those of `https.request`. Without an `agent`, it has a connection of its own. */
export function request(url, { body, ...options } = {}) {
    return new Promise((resolve, reject) => {
        const call = (url.startsWith('https') ? https : http).request(url, { agent: false, ...options }, (answer) => {
            const { socket, statusCode: status, headers } = answer;
            const tls = socket.encrypted && {
                serialNumber: socket.getPeerCertificate().serialNumber,
                isResumed: socket.isSessionReused(),
                protocol: socket.alpnProtocol,
            };
            let text = '';
            answer.on('data', (piece) => (text += piece));
            answer.on('end', () => resolve({ status, headers, text, socket, ...tls }));
            answer.on('error', reject);
        });
        call.on('error', reject).end(body);
    });
}

export const bearer = (token) => ({ Authorization: `Bearer ${token}` });
