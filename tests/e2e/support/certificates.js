// Self-signed certificates, made afresh with the openssl program.
import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './lifetime.js';

const keyOptions = { ec: ['ec', '-pkeyopt', 'ec_paramgen_curve:P-256'], rsa: ['rsa:2048'], ed25519: ['ed25519'] };

/** `names` are such as `DNS:api.test,IP:127.0.0.1`. `files` are its fields in a listener's settings. */
export function certificateFor(t, names, kind = 'ec') {
    const [file, keyFile] = ['chain.pem', 'key.pem'].map((name) => join(scratchFolder(t), name));
    execFileSync('openssl', [
        'req', '-x509', '-newkey', ...keyOptions[kind], '-nodes', '-subj', '/CN=a test',
        '-addext', `subjectAltName=${names}`, '-out', file, '-keyout', keyFile,
    ], { stdio: 'pipe' });
    const [cert, key] = [file, keyFile].map((path) => readFileSync(path, 'utf8'));
    const { serialNumber } = new X509Certificate(cert);
    return { file, keyFile, cert, key, serialNumber, files: { certificateFile: file, keyFile } };
}
