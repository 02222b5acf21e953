import type { ServerResponse } from 'node:http';
import type { Answer } from './answer.js';

/**
 * Writes the answers of one turn of the event loop together, at its end. Reading every request and then writing every
 * answer costs less than taking turns: each kind of code stays in the processor's caches, and the peer is woken less.
 */
export class Outbox {
  private waiting: [ServerResponse, Answer][] = [];

  send(response: ServerResponse, answer: Answer): void {
    if (this.waiting.push([response, answer]) === 1) setImmediate(() => this.flush());
  }

  private flush(): void {
    const due = this.waiting;
    this.waiting = [];
    for (const [response, { status, headers, body }] of due) {
      // A body of one byte for each character is ASCII, and can be copied as it is.
      response.writeHead(status, headers).end(body, headers['content-length'] === body.length ? 'latin1' : 'utf8');
    }
  }
}
