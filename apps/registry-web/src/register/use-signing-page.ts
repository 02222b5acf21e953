import { useEffect, useRef, useState } from 'react';

interface SigningPage {
  open: () => void;
  /** Why it did not open. */
  error: Error | null;
}

/**
 * Opens the signing page with an errand, and passes on its answer. The page has an origin of its own, so the portal
 * can learn nothing from it but that answer. `onAnswer` says whether it was the one awaited.
 */
export function useSigningPage(errand: object, onAnswer: (answer: Record<string, unknown>) => boolean): SigningPage {
  const opened = useRef<Window>(null);
  const [error, setError] = useState<Error | null>(null);

  useEffect(() => {
    function listen({ source, origin, data }: MessageEvent<unknown>): void {
      const page = opened.current;
      if (!page || source !== page || origin !== 'null') return;
      const message = Object(data) as Record<string, unknown>;
      // A sandboxed page has no origin to address, and an errand holds no secret.
      if (message.type === 'ready') page.postMessage(errand, '*');
      else if (onAnswer(message)) page.close();
    }
    addEventListener('message', listen);
    return () => removeEventListener('message', listen);
  }, [errand, onAnswer]);

  function open(): void {
    // A second window would leave the first, and perhaps its new key, with nobody to answer to.
    if (opened.current?.closed === false) return opened.current.focus();
    opened.current = window.open('/sign');
    setError(
      opened.current ? null : new Error('The browser blocked the signing page. Allow pop-ups here, and try again.'),
    );
  }

  return { open, error };
}
