// Waiting for things in a test, and ending them after it.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

const patienceMs = Number(process.env.E2E_PATIENCE_MS ?? 30_000);
const cleanups = new WeakMap();

/** Runs `cleanup` after the test `t`, the latest first, so that clients end before their servers. */
export function atEnd(t, cleanup) {
    if (!cleanups.has(t)) {
        cleanups.set(t, []);
        t.after(async () => {
            const failures = [];
            for (const step of cleanups.get(t).reverse())
                await Promise.resolve().then(step).catch((failure) => failures.push(failure));
            if (failures.length > 0) throw failures[0];
        });
    }
    cleanups.get(t).push(cleanup);
}

/** The first truthy result of `probe`. */
export async function until(probe) {
    // Made before the first pause, so that its stack names the caller.
    const timeout = new Error(`never came true: ${probe}`);
    const deadline = Date.now() + patienceMs;
    for (;;) {
        const result = await probe();
        if (result) return result;
        if (Date.now() > deadline) throw timeout;
        await pause(5);
    }
}

export function scratchFolder(t) {
    const folder = mkdtempSync(join(tmpdir(), 'headgate-e2e-'));
    atEnd(t, () => rmSync(folder, { recursive: true }));
    return folder;
}
