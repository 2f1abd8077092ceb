// Random choices that a seed repeats.
import { createHash } from 'node:crypto';

/** Each `name` has a sequence of its own, so that the timing of one actor does not change another's choices. */
export function diceFor(seed, name) {
    let rolls = 0;
    const below = (bound) => createHash('sha256').update(`${seed} ${name} ${++rolls}`).digest().readUInt32LE() % bound;
    return { below, pick: (items) => items[below(items.length)] };
}
