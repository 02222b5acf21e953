import type { ReactNode } from 'react';
import { useProvider } from '../api/use-registry.js';
import { webAddress } from '../text/web-address.js';

/** Follows any sentence that sends the reader to an operator. */
export function OperatorContact({ label = 'Contact' }: { label?: string }): ReactNode {
  const contact = useProvider().data?.contact;
  if (!contact) return null;
  return (
    <>
      {' '}
      {label}: <a href={webAddress(contact) ?? `mailto:${contact}`}>{contact}</a>
    </>
  );
}
