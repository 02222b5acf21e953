import { useCallback } from 'react';
import { useSearchParams } from 'react-router';

/** State that lives in the address, so that a link, a reload and the Back button keep it. */
export function useSearchParameter(name: string): [string, (value: string) => void] {
  const [parameters, setParameters] = useSearchParams();
  const set = useCallback(
    (value: string) => {
      const next = new URLSearchParams(location.search);
      if (value) next.set(name, value);
      else next.delete(name);
      setParameters(next, { replace: true, preventScrollReset: true });
    },
    [name, setParameters],
  );
  return [parameters.get(name) ?? '', set];
}
