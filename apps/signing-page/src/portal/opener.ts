/** What the page that opened this one asks for. Any site can open it, so only `origin` is sure. */
export interface Errand {
  origin: string;
  /** Absent when a key is to be made. */
  toSign?: { challenge: unknown; organizationName?: string; thumbprint?: string };
  /** Hands the result to that origin alone. The portal closes this window once it has it. */
  answer(result: { type: 'did'; did: string; documentUrl?: string } | { type: 'signed'; jwt: string }): void;
}

const textOrNothing = (value: unknown): string | undefined => (typeof value === 'string' && value) || undefined;

/** Only the first errand counts, so nothing can be swapped after the person has read it. */
export function awaitErrand(onErrand: (errand: Errand) => void): void {
  const opener = window.opener as Window | null;
  if (!opener) return;

  addEventListener('message', function listen({ source, origin, data }: MessageEvent<unknown>) {
    const { type, challenge, organizationName, thumbprint } = Object(data) as Record<string, unknown>;
    // An opaque origin can be neither named to the person nor answered alone.
    if (source !== opener || origin === 'null' || (type !== 'sign' && type !== 'make-key')) return;
    removeEventListener('message', listen);
    const named = { organizationName: textOrNothing(organizationName), thumbprint: textOrNothing(thumbprint) };
    onErrand({
      origin,
      toSign: type === 'sign' ? { challenge, ...named } : undefined,
      answer(result) {
        if (opener.closed) throw new Error('The page that asked for this is closed. Open it again, and start there.');
        opener.postMessage(result, origin);
      },
    });
  });
  opener.postMessage({ type: 'ready' }, '*');
}
