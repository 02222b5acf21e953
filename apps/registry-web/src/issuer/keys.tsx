import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Issuer } from '../api/types.js';
import { registerPath } from '../register/register-path.js';
import { api } from '../session/api.js';
import { formatMoment } from '../text/dates.js';
import { methodName } from '../text/method-name.js';
import { CodeBlock, Identifier, JsonBlock } from '../ui/copy.js';
import { Dialog } from '../ui/dialog.js';
import { Badge, Notice } from '../ui/notice.js';
import { Disclosure, Facts, Row, Section } from '../ui/page.js';
import { NoteForm, ReasonForm } from '../ui/reason-form.js';
import { Empty } from '../ui/states.js';

type Key = Issuer['keys'][number];

function Evidence({ issuer, of: key }: { issuer: Issuer; of: Key }): ReactNode {
  const { kty, x, n } = key.publicKeyJwk;
  const proofs = issuer.proofs.filter(
    ({ verificationMethod, publicKeyJwk: jwk }) =>
      verificationMethod === key.verificationMethod && jwk.kty === kty && jwk.x === x && jwk.n === n,
  );
  return (
    <Disclosure summary="Public key and proof">
      <Facts
        facts={{
          'Verification method': <Identifier value={key.verificationMethod} what="verification method" />,
          Thumbprint: <Identifier value={key.thumbprint} what="thumbprint" />,
        }}
      />
      <JsonBlock value={key.publicKeyJwk} what="public key" />
      <p>The challenge that this key signed. Anyone can check it against the key above.</p>
      {proofs.map(({ jwt }) => (
        <CodeBlock key={jwt} text={jwt} what="proof" />
      ))}
    </Disclosure>
  );
}

function RemoveKey({ issuer, of: { thumbprint, verificationMethod } }: { issuer: Issuer; of: Key }): ReactNode {
  return (
    <Dialog opener="Remove key" title="Remove this key?">
      <ReasonForm
        label="Remove key"
        done="The key is removed."
        ifCompromised="Every credential signed with it then fails, and this DID can never use it again."
        run={(why) =>
          api.POST('/api/v1/issuers/{did}/remove-key', {
            params: { path: { did: issuer.did } },
            body: { ...why, thumbprint },
          })
        }
      >
        <p>
          <code>{methodName(verificationMethod)}</code> will be listed as retired. Credentials dated before now still
          pass, with a remark.
        </p>
        {issuer.keys.every((key) => key.thumbprint === thumbprint) && (
          <Notice tone="caution" title="This is the issuer’s last key.">
            The issuer is not served until it proves another. For a routine change, add the new key first.
          </Notice>
        )}
      </ReasonForm>
    </Dialog>
  );
}

function ReportCompromised({ issuer: { did }, of: { thumbprint } }: { issuer: Issuer; of: Key }): ReactNode {
  return (
    <Dialog opener="Report as compromised" title="Report this retired key as compromised?">
      <NoteForm
        tone="danger"
        label="Report as compromised"
        done="The key is marked as compromised."
        run={({ note }) =>
          api.POST('/api/v1/issuers/{did}/remove-key', {
            params: { path: { did } },
            body: { reason: 'compromised', note, thumbprint },
          })
        }
      >
        <p>Every credential signed with it then fails, whatever its date. This cannot be undone.</p>
      </NoteForm>
    </Dialog>
  );
}

const keyType = ({ publicKeyJwk }: Key): string | undefined => publicKeyJwk.crv ?? publicKeyJwk.kty;

export function Keys({ issuer, editable }: { issuer: Issuer; editable: boolean }): ReactNode {
  const { did, ctid, keys, retiredKeys, status } = issuer;
  const changeable = editable && status !== 'revoked';
  // A did:key is its one key, so it can only prove that key again.
  const canAdd = changeable && status !== 'suspended' && (did.startsWith('did:web:') || keys.length === 0);

  return (
    <>
      <Section
        title="Keys and proofs"
        lead="Only a key that has signed a challenge from this registry is published."
        actions={
          canAdd && (
            <Link className="button small" to={registerPath(ctid, did)}>
              Add a key
            </Link>
          )
        }
      >
        {keys.length === 0 ? (
          <Empty title="No proven key" />
        ) : (
          <ul className="rows">
            {keys.map((key) => (
              <Row
                key={key.verificationMethod + key.thumbprint}
                title={<code>{methodName(key.verificationMethod)}</code>}
                aside={changeable && <RemoveKey issuer={issuer} of={key} />}
                below={<Evidence issuer={issuer} of={key} />}
              >
                {keyType(key)} · proven {formatMoment(key.addedAt)}
              </Row>
            ))}
          </ul>
        )}
      </Section>
      {retiredKeys.length > 0 && (
        <Section
          title="Retired keys"
          lead="A credential dated before its key was retired still passes, unless the key was compromised."
        >
          <ul className="rows">
            {retiredKeys.map((key) => (
              <Row
                key={key.verificationMethod + key.addedAt}
                title={<code>{methodName(key.verificationMethod)}</code>}
                aside={
                  <>
                    <Badge tone={key.reason === 'compromised' ? 'bad' : 'neutral'}>{key.reason}</Badge>
                    {changeable && key.reason !== 'compromised' && <ReportCompromised issuer={issuer} of={key} />}
                  </>
                }
                below={<Evidence issuer={issuer} of={key} />}
              >
                {keyType(key)} · retired {formatMoment(key.retiredAt)}
              </Row>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
