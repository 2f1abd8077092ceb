// What the tests of both Yjs dialects do with an editor: anything that has a `doc`.
import assert from 'node:assert/strict';
import { from } from './gateway.js';
import { until } from './lifetime.js';

let calls = 0;

export const textOf = ({ doc }) => doc.getText().toString();

/** One Yjs update. */
export const type = ({ doc }, text) => doc.getText().insert(doc.getText().length, text);

/** Both editors type at once, and must end with the same text, which has the words of each. */
export async function assertConverge(one, other) {
    const words = [one, other].map((editor, index) => `<${index} at ${textOf(editor).length}>`);
    type(one, words[0]);
    type(other, words[1]);
    await until(() => words.every((word) => textOf(one).includes(word) && textOf(other).includes(word)));
    assert.equal(textOf(one), textOf(other));
}

/** The plan's usage, as `/usage` gives it. Each call comes from a new address, so polling meets no limit. */
export async function usageOf(gateway, token) {
    const address = `10.0.${Math.floor(++calls / 256)}.${calls % 256}`;
    const answer = await fetch(`${gateway.http}/usage?token=${token}`, { headers: from(address) });
    assert.equal(answer.status, 200);
    return (await answer.json()).usage;
}
