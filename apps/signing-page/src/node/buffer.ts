// The build gives this to libs/did as the global `Buffer`. The package lacks only the name "base64url".
import { Buffer } from 'buffer/index.js';

const from = Buffer.from.bind(Buffer) as (...args: unknown[]) => Buffer;
// eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with its `this` below.
const toString = Buffer.prototype.toString;

// Its base64 decoder takes both alphabets, as that of Node.js does.
Buffer.from = (value: unknown, encoding?: unknown, length?: unknown) =>
  from(value, encoding === 'base64url' ? 'base64' : encoding, length);

Buffer.prototype.toString = function (this: Buffer, encoding?: string, start?: number, end?: number): string {
  if (encoding !== 'base64url') return toString.call(this, encoding, start, end);
  return toString.call(this, 'base64', start, end).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
};

export { Buffer };
