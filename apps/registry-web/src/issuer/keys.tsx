import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Issuer, IssuerKey } from '../api/types.js';
import { registerPath } from '../paths/register-path.js';
import { formatMoment } from '../text/dates.js';
import { methodName } from '../text/method-name.js';
import { CodeBlock, Identifier, JsonBlock } from '../ui/copy.js';
import { Badge } from '../ui/notice.js';
import { Disclosure, Facts, Row, Section } from '../ui/page.js';
import { Empty } from '../ui/states.js';
import { RemoveKey, ReportCompromised } from './key-removal.js';

function Evidence({ issuer, of: key }: { issuer: Issuer; of: IssuerKey }): ReactNode {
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

const keyType = ({ publicKeyJwk }: IssuerKey): string | undefined => publicKeyJwk.crv ?? publicKeyJwk.kty;

export function Keys({ issuer, editable }: { issuer: Issuer; editable: boolean }): ReactNode {
  const { did, ctid, keys, status } = issuer;
  const retiredKeys = [...issuer.retiredKeys.map((key) => ({ ...key, ctid })), ...issuer.earlierKeys];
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
                    {key.reason !== 'compromised' && <ReportCompromised issuer={issuer} of={key} />}
                  </>
                }
                below={<Evidence issuer={issuer} of={key} />}
              >
                {keyType(key)} · retired {formatMoment(key.retiredAt)}
                {key.ctid !== ctid && ' · of an earlier holder'}
              </Row>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
