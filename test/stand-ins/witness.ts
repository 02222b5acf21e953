import { createHash, createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const sha256 = (...parts: Buffer[]) => createHash('sha256').update(Buffer.concat(parts)).digest();
const node = (left: Buffer, right: Buffer) => sha256(Buffer.of(1), left, right);

/** RFC 9162, section 2.1.4.2, which is not how the product does it. */
function isConsistent(old: { size: number; root: Buffer }, size: number, root: Buffer, proof: Buffer[]): boolean {
  if (old.size === 0) return proof.length === 0;
  if (old.size === size) return proof.length === 0 && old.root.equals(root);
  const hashes = (old.size & (old.size - 1)) === 0 ? [old.root, ...proof] : proof;
  let [fn, sn] = [old.size - 1, size - 1];
  while (fn & 1) [fn, sn] = [fn >> 1, sn >> 1];
  let [first, second] = [hashes[0], hashes[0]];
  for (const hash of hashes.slice(1)) {
    if (sn === 0) return false;
    if (fn & 1 || fn === sn) {
      [first, second] = [node(hash, first), node(hash, second)];
      while (fn && !(fn & 1)) [fn, sn] = [fn >> 1, sn >> 1];
    } else second = node(second, hash);
    [fn, sn] = [fn >> 1, sn >> 1];
  }
  return sn === 0 && first.equals(old.root) && second.equals(root);
}

export type Witness = Awaited<ReturnType<typeof startWitness>>;

/** A witness as in C2SP tlog-witness. It cosigns the logs that it has been told to `trust`. */
export async function startWitness(name = 'witness.example/w1') {
  const pair = generateKeyPairSync('ed25519', {
    publicKeyEncoding: { type: 'spki', format: 'der' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
  const typed = Buffer.concat([Buffer.of(4), pair.publicKey.subarray(-32)]);
  const id = sha256(Buffer.from(`${name}\n`), typed).subarray(0, 4);
  const logs = new Map<string, { x: string; size: number; root: Buffer }>();
  const behaviour = { mode: 'honest' as 'honest' | 'silent' | 'garbling' };

  function answer(body: string): [number, string] {
    const [request, signed, signatures] = body.split('\n\n');
    const [old, ...proof] = request.split('\n');
    const [origin, size, root] = signed.split('\n');
    const log = logs.get(origin);
    if (!log) return [404, ''];
    const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: log.x } });
    if (!verify(null, Buffer.from(`${signed}\n`), key, Buffer.from(signatures.split(' ')[2], 'base64').subarray(4)))
      return [403, ''];
    if (Number(old.slice(4)) > Number(size)) return [400, ''];
    if (old !== `old ${log.size}`) return [409, `${log.size}\n`];
    const head = { size: Number(size), root: Buffer.from(root, 'base64') };
    if (
      !isConsistent(
        log,
        head.size,
        head.root,
        proof.map((line) => Buffer.from(line, 'base64')),
      )
    )
      return [422, ''];
    Object.assign(log, head);
    const seconds = Math.floor(Date.now() / 1000);
    const time = Buffer.alloc(8);
    time.writeBigUInt64BE(BigInt(behaviour.mode === 'garbling' ? 1 : seconds));
    const signature = sign(null, Buffer.from(`cosignature/v1\ntime ${seconds}\n${signed}\n`), pair.privateKey);
    return [200, `— ${name} ${Buffer.concat([id, time, signature]).toString('base64')}\n`];
  }

  const server = createServer(async (request, response) => {
    const body = await text(request);
    if (behaviour.mode === 'silent') return;
    const [status, reply] = request.url === '/add-checkpoint' ? answer(body) : [405, ''];
    response.writeHead(status).end(reply);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const vkey = `${name}+${id.toString('hex')}+${typed.toString('base64')}`;
  return Object.assign(behaviour, {
    vkey,
    /** For IIR_LOG_WITNESSES. */
    setting: `http://127.0.0.1:${(server.address() as AddressInfo).port} ${vkey}`,
    trust(logKey: string) {
      const [, origin, key] = /^(.*?)\+.{8}\+(.*)$/.exec(logKey)!;
      logs.set(origin, { x: Buffer.from(key, 'base64').subarray(1).toString('base64url'), size: 0, root: sha256() });
    },
    close: () => (server.closeAllConnections(), once(server.close(), 'close')),
  });
}
