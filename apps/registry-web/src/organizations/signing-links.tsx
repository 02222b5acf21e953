import type { ReactNode } from 'react';
import { queryClient } from '../api/query-client.js';
import type { SigningLink } from '../api/types.js';
import { announce } from '../ui/announce.js';
import { List } from '../ui/states.js';
import { SigningLinkRow } from './signing-link-row.js';
import { useSigningLinks } from './use-signing-links.js';

function onEnded(completed: SigningLink | undefined): void {
  if (completed) announce('Your link was signed, and the registration is complete.');
  for (const list of ['issuers', 'unfinished']) void queryClient.invalidateQueries({ queryKey: [list] });
}

/** Shows nothing for an organization that has none. */
export function SigningLinks({ ctid }: { ctid: string }): ReactNode {
  const links = useSigningLinks({ ctid }, onEnded);
  if (!links.error && !links.data?.length) return null;
  return (
    <>
      <h3 className="eyebrow">Handed over for signing</h3>
      <List query={links} empty={null}>
        {(link) => <SigningLinkRow key={link.id} ctid={ctid} link={link} />}
      </List>
    </>
  );
}
