// A stand-in for OpenAI's and Anthropic's APIs, which writes down what it would bill.
import { createGzip } from 'node:zlib';
import { startUpstream } from './upstream.js';

export const promptTokens = 10;

function* chatEvents({ model, stream_options: options }, written) {
    const chunk = (choices, usage) => ({ id: 'c', object: 'chat.completion.chunk', model, choices, ...(options?.include_usage && { usage }) });
    yield [undefined, chunk([{ index: 0, delta: { role: 'assistant', content: '"usage":{"total_tokens":0}' } }], null)];
    yield [undefined, chunk([{ index: 0, delta: {}, finish_reason: 'stop' }], null)];
    if (options?.include_usage) yield [undefined, chunk([], chatUsage(written))];
    yield [undefined, '[DONE]'];
}

const chatUsage = (written) => ({ prompt_tokens: promptTokens, completion_tokens: written, total_tokens: promptTokens + written });

const message = ({ model }, written) => ({
    id: 'm', type: 'message', role: 'assistant', model, content: [],
    usage: { input_tokens: promptTokens - 4, cache_read_input_tokens: 4, output_tokens: written },
});

function* messageEvents(call, written) {
    for (const event of [
        { type: 'message_start', message: message(call, 1) },
        { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage: message(call, written).usage },
        { type: 'message_stop' },
    ])
        yield [event.type, event];
}

/**
 * A call's first message says how many tokens the model writes. No answer gets beyond its first event before `finish`,
 * so that all calls are under way at once. `billed` has all that the model wrote, whether or not anyone stayed to read.
 */
export async function startModelServer(t) {
    const model = { calls: 0, billed: 0 };
    let finishing;
    model.hold = () => (finishing = new Promise((resolve) => (model.finish = resolve)));
    const { url } = await startUpstream(t, {
        async onRequest(request, response) {
            const call = JSON.parse(Buffer.concat(await request.toArray()));
            const isChat = request.url === '/v1/chat/completions';
            if (!isChat && call.stream_options) return response.writeHead(400).end('{}');
            const written = Number.parseInt(call.messages[0].content);
            model.billed += promptTokens + written;
            const compresses = ++model.calls % 2 === 0 && /gzip/.test(request.headers['accept-encoding']);
            response.writeHead(200, {
                'Content-Type': call.stream ? 'text/event-stream' : 'application/json',
                ...(compresses && { 'Content-Encoding': 'gzip' }),
            });
            const out = compresses ? createGzip() : response;
            if (compresses) out.pipe(response);
            for (const [name, data] of call.stream ? (isChat ? chatEvents : messageEvents)(call, written) : []) {
                out.write(`${name ? `event: ${name}\n` : ''}data: ${data.at ? data : JSON.stringify(data)}\n\n`);
                out.flush?.();
                await finishing;
            }
            await finishing;
            out.end(call.stream ? '' : JSON.stringify(isChat ? { choices: [], usage: chatUsage(written) } : message(call, written)));
        },
    });
    return Object.assign(model, { url });
}
