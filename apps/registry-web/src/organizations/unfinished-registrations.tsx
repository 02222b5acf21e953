import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Unfinished } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { registerPath } from '../paths/register-path.js';
import { api } from '../session/api.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Row } from '../ui/page.js';
import { List } from '../ui/states.js';

/** `new`: DIDs on their way into the registry. `keys`: registered DIDs with a further key on its way. */
export function useUnfinished(ctid: string, only: 'new' | 'keys', limit: number): UseInfiniteQueryResult<Unfinished[]> {
  return usePages(['unfinished', ctid, { only }], (cursor) =>
    api.GET('/api/v1/organizations/{ctid}/registrations', {
      params: { path: { ctid }, query: { only, cursor, limit } },
    }),
  );
}

const has = ({ challenges }: Unfinished, wanted: string): boolean => challenges.some(({ status }) => status === wanted);

function progress(unfinished: Unfinished): string {
  if (has(unfinished, 'proven')) return 'Proven, and ready to submit';
  return has(unfinished, 'open') ? 'Waiting for a signed challenge' : 'The challenge has expired';
}

function Discard({ ctid, did, title }: { ctid: string; did: string; title: string }): ReactNode {
  return (
    <Dialog opener="Discard" title={title}>
      <DialogForm
        tone="danger"
        label="Discard"
        done="The unfinished registration is discarded."
        run={() => api.DELETE('/api/v1/organizations/{ctid}/registrations/{did}', { params: { path: { ctid, did } } })}
      >
        <p>
          Its open challenges, unused proofs and signing links stop working. Anything that is already registered stays.
        </p>
      </DialogForm>
    </Dialog>
  );
}

/** Goes in the row of a registered DID, whose registration is finished whether or not it proves more keys. */
export function FurtherKeys({ ctid, unfinished }: { ctid: string; unfinished?: Unfinished }): ReactNode {
  if (!unfinished) return null;
  const { did, challenges } = unfinished;
  const keys = challenges.length === 1 ? 'One more key is' : `${challenges.length} more keys are`;
  return (
    <div className="actions">
      <span className="hint">
        {has(unfinished, 'proven')
          ? 'A further key is proven, and ready to submit.'
          : `${keys} not proven, so not published.`}
      </span>
      <Link className="button small" to={registerPath(ctid, did)}>
        Add a key
      </Link>
      <Discard ctid={ctid} did={did} title="Stop adding keys?" />
    </div>
  );
}

/** Shows nothing for an organization that has none. */
export function UnfinishedRegistrations({ ctid }: { ctid: string }): ReactNode {
  const unfinished = useUnfinished(ctid, 'new', 5);
  if (!unfinished.error && !unfinished.data?.length) return null;

  return (
    <>
      <h3 className="eyebrow">Unfinished registrations</h3>
      <List query={unfinished} empty={null}>
        {(one) => (
          <Row
            key={one.did}
            title={<code className="clamped">{one.did}</code>}
            aside={
              <>
                <Link className="button small" to={registerPath(ctid, one.did)}>
                  Continue
                </Link>
                <Discard ctid={ctid} did={one.did} title="Discard this registration?" />
              </>
            }
          >
            {progress(one)}
          </Row>
        )}
      </List>
    </>
  );
}
