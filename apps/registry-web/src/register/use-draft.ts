import { useState } from 'react';
import { useMe } from '../session/use-me.js';

function read<T>(key: string): Partial<T> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? '{}') as Partial<T>;
  } catch {
    return {};
  }
}

export interface Draft<T> {
  value: T;
  change: (changes: Partial<T>) => void;
  discard: () => void;
}

/**
 * What was typed but is not yet the registry's, kept in this browser for the person who is signed in. Give the
 * component a `key` that changes with `name`.
 */
export function useDraft<T extends object>(name: string, empty: T): Draft<T> {
  const key = `iir.draft.${useMe().data?.id}.${name}`;
  const [saved, setSaved] = useState(() => read<T>(key));

  function change(changes: Partial<T>): void {
    setSaved((before) => ({ ...before, ...changes }));
    try {
      localStorage.setItem(key, JSON.stringify({ ...read<T>(key), ...changes }));
    } catch {
      // Storage is full: the form still works, but a reload forgets this change.
    }
  }

  return { value: { ...empty, ...saved }, change, discard: () => localStorage.removeItem(key) };
}
