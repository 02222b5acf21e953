import type { ReactNode } from 'react';
import { isolate } from '../text/isolate.js';
import { webAddress } from '../text/web-address.js';
import { Icon } from './icon.js';

/** A link to another site, or plain text when the address is not a web address. */
export function OutsideLink({ href, children }: { href: string | undefined; children?: ReactNode }): ReactNode {
  const address = webAddress(href);
  const text = children ?? (href && isolate(href));
  if (!address) return text;
  return (
    <a href={address} target="_blank" rel="noopener noreferrer nofollow">
      {text}
      <Icon name="external" />
      <span className="visually-hidden"> (opens in a new tab)</span>
    </a>
  );
}
