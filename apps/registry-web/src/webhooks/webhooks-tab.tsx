import { type ReactNode, useState } from 'react';
import { useParams } from 'react-router';
import { body } from '../api/client.js';
import type { WebhookView } from '../api/types.js';
import { usePages } from '../api/use-pages.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { Dialog, DialogForm, SecretForm } from '../ui/dialog.js';
import { Field } from '../ui/field.js';
import { ActionButton } from '../ui/form.js';
import { Badge } from '../ui/notice.js';
import { Row, Section } from '../ui/page.js';
import { Empty, List } from '../ui/states.js';
import { Deliveries } from './deliveries.js';

function WebhookForm({ ctid }: { ctid?: string }): ReactNode {
  const [url, setUrl] = useState('');
  return (
    <SecretForm
      label="Add webhook"
      what="signing secret"
      advice="Your receiver checks each message with it, as Standard Webhooks describes."
      run={async () => (await body(api.POST('/api/v1/webhooks', { body: { url, ctid } }))).secret}
    >
      <Field
        code
        required
        type="url"
        label="Receiver’s URL"
        placeholder="https://college.example/hooks/iir"
        hint="A public https address."
        value={url}
        onChange={setUrl}
      />
    </SecretForm>
  );
}

const WHY_OFF = { gone: 'the receiver answered 410 Gone', failing: 'nothing got through for three days' };

function Webhook({ webhook, description }: { webhook: WebhookView; description: string }): ReactNode {
  const { id, url, failingSince, disabledAt, disabledReason = 'failing' } = webhook;
  const [logShown, setLogShown] = useState(false);
  const params = { path: { id } };

  async function test(): Promise<void> {
    await api.POST('/api/v1/webhooks/{id}/test', { params });
    setLogShown(true);
  }

  return (
    <Row
      title={<code>{isolate(url)}</code>}
      aside={
        <>
          {disabledAt ? (
            <ActionButton
              label="Switch on"
              done="The webhook is on again."
              run={() => api.POST('/api/v1/webhooks/{id}/enable', { params })}
            />
          ) : (
            <ActionButton label="Send a test" done="A test message is on its way." run={test} />
          )}
          <button
            type="button"
            className="button small"
            aria-expanded={logShown}
            onClick={() => setLogShown(!logShown)}
          >
            Delivery log
          </button>
          <Dialog opener="Delete" title="Delete this webhook?">
            <DialogForm
              tone="danger"
              label="Delete webhook"
              done="The webhook is deleted."
              run={() => api.DELETE('/api/v1/webhooks/{id}', { params })}
            >
              <p>Its log goes with it, and messages that still wait are not sent.</p>
            </DialogForm>
          </Dialog>
        </>
      }
      below={
        logShown && (
          <div className="panel">
            <Deliveries id={id} />
          </div>
        )
      }
    >
      {description}
      {disabledAt ? (
        <p>
          <Badge tone="bad">Switched off</Badge> on {formatMoment(disabledAt)}, because {WHY_OFF[disabledReason]}. Its
          messages are kept for 30 days.
        </p>
      ) : (
        failingSince && (
          <p>
            <Badge tone="caution">Failing</Badge> since {formatMoment(failingSince)}.
          </p>
        )
      )}
    </Row>
  );
}

/** The webhooks of the organization in the path, or all of them for an operator. */
export function WebhooksTab(): ReactNode {
  const { ctid } = useParams();
  const webhooks = usePages(['webhooks', ctid], (cursor) =>
    api.GET('/api/v1/webhooks', { params: { query: { ctid, cursor } } }),
  );
  return (
    <Section
      title="Webhooks"
      lead={`Tell another system when ${ctid ? 'one of your issuers' : 'any issuer'} is registered, changed, revoked, suspended, reinstated or warned about, and when the anchor’s key changes.`}
      actions={
        <Dialog opener="New webhook" title="New webhook" tone="primary">
          <WebhookForm ctid={ctid} />
        </Dialog>
      }
    >
      <List query={webhooks} empty={<Empty title="No webhooks" />}>
        {(webhook) => (
          <Webhook
            key={webhook.id}
            webhook={webhook}
            description={`Added ${formatMoment(webhook.createdAt)}${webhook.madeBy ? ` by ${webhook.madeBy}` : ''}${ctid ? '' : ` · for ${webhook.ctid ?? 'every organization'}`}`}
          />
        )}
      </List>
    </Section>
  );
}
