import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, CommandError } from '../../operations/command-error.js';

const PATIENCE_MS = 60_000;

/**
 * Locks the current folder until this process ends, by listening on a socket in it: unlike a file with a process id,
 * that cannot outlive its holder. The holder tells whoever connects its database's port, or nothing while the database
 * starts or stops. Gives that port when the folder is another's.
 */
export async function lockFolder(ownPort: () => number | undefined): Promise<number | undefined> {
  // A relative path, since a socket's may have only about 100 characters.
  const path =
    process.platform === 'win32'
      ? `\\\\.\\pipe\\iir-${createHash('sha256').update(process.cwd()).digest('hex')}`
      : './lock.socket';
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    const server = createServer((socket) => socket.on('error', () => undefined).end(String(ownPort() ?? '')));
    try {
      await once(server.listen(path), 'listening');
      process.once('exit', () => server.close());
      return undefined;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
    }
    const port = await askHolder(path);
    if (port) return port;
  }
  throw new CommandError(`Another iir-server is still starting or stopping in ${process.cwd()}. Try again later.`);
}

async function askHolder(path: string): Promise<number | undefined> {
  try {
    return Number(await text(connect({ path, signal: AbortSignal.timeout(5000) })));
  } catch (error) {
    if (codeOf(error) === 'EACCES') throw error;
    if (codeOf(error) === 'ECONNREFUSED') rmSync(path, { force: true });
    return undefined;
  }
}
