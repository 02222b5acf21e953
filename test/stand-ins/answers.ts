import type { RequestListener } from 'node:http';

// Ways in which a stand-in answers, most of them bad.

export const sends =
  (status: number, body: string | Buffer = '', headers: Record<string, string> = {}): RequestListener =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

export const hangs: RequestListener = () => {};

export const resets: RequestListener = (request) => request.socket.destroy();

export const sendsGarbage: RequestListener = (request) => request.socket.end('\0\u0001 this is not HTTP\r\n\r\n');

export const breaksOff: RequestListener = (request, response) =>
  response.writeHead(200, { 'content-length': '1000' }).write('{', () => request.socket.destroy());

const tricklesAfter =
  (start: string): RequestListener =>
  ({ socket }) => {
    socket.write(start);
    const timer = setInterval(() => socket.write(' '), 200);
    socket.on('close', () => clearInterval(timer));
  };

export const tricklesHeaders = tricklesAfter('HTTP/1.1 200 OK\r\nx-slow: a');
export const tricklesBody = tricklesAfter('HTTP/1.1 200 OK\r\ncontent-length: 100000\r\n\r\n');

/** Holds each request until `release` is called. */
export function heldAnswer(answer: RequestListener) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const listener: RequestListener = (request, response) => void released.then(() => answer(request, response));
  return { listener, release };
}
