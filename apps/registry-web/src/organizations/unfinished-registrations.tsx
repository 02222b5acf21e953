import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Unfinished } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { registerPath } from '../paths/register-path.js';
import { api } from '../session/api.js';
import { Dialog, DialogForm } from '../ui/dialog.js';
import { Row } from '../ui/page.js';
import { List } from '../ui/states.js';

function progress({ challenges, registered }: Unfinished): string {
  const has = (wanted: string): boolean => challenges.some(({ status }) => status === wanted);
  const next = has('proven')
    ? 'Proven, and ready to submit'
    : has('open')
      ? 'Waiting for a signed challenge'
      : 'The challenge has expired';
  return registered ? `Adding a key. ${next}` : next;
}

/** Shows nothing for an organization that has none. */
export function UnfinishedRegistrations({ ctid }: { ctid: string }): ReactNode {
  const unfinished = usePages(['unfinished', ctid], (cursor) =>
    api.GET('/api/v1/organizations/{ctid}/registrations', { params: { path: { ctid }, query: { cursor, limit: 5 } } }),
  );
  if (!unfinished.error && !unfinished.data?.length) return null;

  return (
    <>
      <h3 className="eyebrow">Unfinished registrations</h3>
      <List query={unfinished} empty={null}>
        {({ did, ...rest }) => (
          <Row
            key={did}
            title={<code className="clamped">{did}</code>}
            aside={
              <>
                <Link className="button small" to={registerPath(ctid, did)}>
                  Continue
                </Link>
                <Dialog opener="Discard" title="Discard this registration?">
                  <DialogForm
                    tone="danger"
                    label="Discard"
                    done="The unfinished registration is discarded."
                    run={() =>
                      api.DELETE('/api/v1/organizations/{ctid}/registrations/{did}', {
                        params: { path: { ctid, did } },
                      })
                    }
                  >
                    <p>
                      Its open challenges, unused proofs and signing links stop working. Anything that is already
                      registered stays.
                    </p>
                  </DialogForm>
                </Dialog>
              </>
            }
          >
            {progress({ did, ...rest })}
          </Row>
        )}
      </List>
    </>
  );
}
