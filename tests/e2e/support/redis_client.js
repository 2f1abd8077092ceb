// Just enough of a Redis client to arrange and inspect the servers of a test.
import { connect } from 'node:net';

/** The RESP2 value at `start` and where it ends, or nothing while it is incomplete. */
function parse(text, start = 0) {
    const lineEnd = text.indexOf('\r\n', start);
    if (lineEnd < 0) return undefined;
    const [type, line] = [text[start], text.slice(start + 1, lineEnd)];
    let end = lineEnd + 2;
    if (type === '+') return { value: line, end };
    if (type === '-') return { value: new Error(line), end };
    const number = Number(line);
    if (type === ':') return { value: number, end };
    if (number < 0) return { value: null, end };
    if (type === '$') {
        const textEnd = end + number;
        return text.length < textEnd + 2 ? undefined : { value: text.slice(end, textEnd), end: textEnd + 2 };
    }

    const value = [];
    while (value.length < number) {
        const item = parse(text, end);
        if (!item) return undefined;
        value.push(item.value);
        end = item.end;
    }
    return { value, end };
}

const encode = (words) =>
    `*${words.length}\r\n${words.map((word) => `$${String(word).length}\r\n${word}\r\n`).join('')}`;

/** Sends `commands` on a new connection, and gives the last reply. Text is Latin-1, so that any key survives. */
export async function send(port, commands) {
    const socket = connect(port, '127.0.0.1').setEncoding('latin1');
    socket.setTimeout(30_000, () => socket.destroy(new Error(`Redis on port ${port} does not answer`)));
    socket.write(commands.map(encode).join(''), 'latin1');
    let received = `*${commands.length}\r\n`;
    for await (const text of socket) {
        received += text;
        const replies = parse(received)?.value;
        if (!replies) continue;
        const error = replies.find((reply) => reply instanceof Error);
        if (error) throw error;
        return replies.at(-1);
    }
    throw new Error(`Redis on port ${port} closed the connection`);
}
