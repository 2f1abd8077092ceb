// `headgatectl test`, on the frozen sample of its format and on changes of that.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { headgatectl } from './support/gateway.js';
import { scratchFolder } from './support/lifetime.js';

const inTree = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const rules = inTree('tests/formats/v1/policy-tests/rules.yaml');
const sample = readFileSync(inTree('tests/formats/v1/policy-tests/tests.yaml'), 'utf8');

function run(t, text, ...flags) {
    const file = join(scratchFolder(t), 'tests.yaml');
    writeFileSync(file, text);
    return headgatectl('test', file, ...(flags.length ? flags : ['--policy', rules]));
}

test('the sample passes, and so does the example of the manual', async (t) => {
    const { code, stdout } = await run(t, sample);
    assert.deepEqual([code, stdout.split('\n').at(-2)], [0, '5 passed, 0 failed'], stdout);
    const [, example] = /```yaml\n(# [^`]*\ntests:[^`]*)```/.exec(readFileSync(inTree('docs/tuning.md'), 'utf8'));
    const manual = await run(t, example, '--preset', 'starter');
    assert.equal(manual.code, 0, manual.stdout + manual.stderr);
    assert.equal((await headgatectl('schema', 'tests')).stdout, readFileSync(inTree('resources/schema/tests.schema.json'), 'utf8'));
});

test('each expectation can fail, and says where, what and why', async (t) => {
    for (const [right, wrong, said] of [
        ['repeat: 100,', 'repeat: 101,', /:12:\d+: GET \/api\/orders, repeat 101 of 101: expected the status "200", but got "429" \(hooli has used 100 of 100 in "api"\)/],
        ['verdict: refused', 'verdict: allowed', /:7:\d+: .*expected the verdict "allowed", but got "refused"/],
        ['policy: api', 'policy: login', /expected the policy "login", but got "api"/],
        ['wouldRefuse: ""', 'wouldRefuse: stricter', /repeat 1 of 5: expected the wouldRefuse "stricter", but got none/],
        ['route: /api/*', 'route: /login', /expected the route/],
        ['tenant: acme', 'tenant: hooli', /expected the tenant/],
        ['tier: free', 'tier: pro', /expected the tier/],
        ['Retry-After: 45', 'Retry-After: ""', /expected the Retry-After none, but got "45"/],
        ['verdict: denied, status: 401', 'verdict: allowed', /\(there is no token\)/],
    ]) {
        const { code, stdout } = await run(t, sample.replace(right, wrong));
        assert.deepEqual([code, stdout.split('\n').at(-2)], [1, '4 passed, 1 failed'], wrong);
        assert.match(stdout, said);
    }
    const report = JSON.parse((await run(t, sample.replace('tier: free', 'tier: pro'), '--policy', rules, '--format', 'json')).stdout);
    assert.deepEqual([report.passed, report.failed, report.tests[0].line], [4, 1, 7]);
});

test('a file that is wrong, or could never fail, is refused at its place', async (t) => {
    for (const [text, said] of [
        [sample.replace('repeat: 3,', 'repaet: 3,'), /:30:\d+: .*"repeat"/],
        [sample.replace('GET /export', '/export'), /not a method and a path/],
        [sample.replace('198.51.100.9', 'nowhere'), /not an IP address/],
        [sample.replace('expect: denied', 'expect: {}'), /could never fail/],
        [sample.replace('expect: denied', 'expect: {headers: {}}'), /could never fail/],
        ['version: 1\ntests: []', /has no test/],
        ['version: 2\ntests: []', /newer/],
    ]) {
        const { code, stderr } = await run(t, text);
        assert.deepEqual([code, said.test(stderr)], [1, true], stderr);
    }
});
