import { type ReactNode, useSyncExternalStore } from 'react';
import { Icon } from './icon.js';

const SHOWN_FOR_MS = 5000;

let message = '';
let timer: number | undefined;
const listeners = new Set<() => void>();

function show(text: string): void {
  message = text;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Confirms that something is done, on screen and to a screen reader. */
export function announce(text: string): void {
  show(text);
  clearTimeout(timer);
  timer = window.setTimeout(() => show(''), SHOWN_FOR_MS);
}

export function Announcements(): ReactNode {
  const text = useSyncExternalStore(subscribe, () => message);
  return (
    <div className="toasts" role="status">
      {text && (
        <p className="toast">
          <Icon name="check" /> {text}
        </p>
      )}
    </div>
  );
}
