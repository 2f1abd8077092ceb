// What a gateway has seen: its events, and a replay of its recording.
import { join } from 'node:path';
import { headgatectl } from './gateway.js';
import { scratchFolder, until } from './lifetime.js';

/** The first event that passes the filter, once there is one. */
export const eventOf = (gateway, filter) =>
    until(async () => (await gateway.admin(`GET /v1/events?filter=${encodeURIComponent(filter)}`)).body[0]);

/** `settings` have a gateway record. `replay` ends that, and gives the report under `rules`. */
export function recorder(t) {
    const file = join(scratchFolder(t), 'traffic');
    return {
        file,
        settings: { recording: { file } },
        async replay(gateway, rules) {
            await gateway.run('record', 'stop');
            const policy = gateway.write('replayed.json', JSON.stringify(rules));
            return JSON.parse((await headgatectl('replay', '--policy', policy, '--format', 'json', file)).stdout);
        },
    };
}

export const perHour = (limit, fields = {}) => ({ algorithm: 'sliding-window', limit, window: '1h', ...fields });
