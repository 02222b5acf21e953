import type { ReactNode } from 'react';
import type { Organization } from '../api/types.js';
import type { Details } from '../issuer/details-fields.js';
import { describeWindow } from '../text/dates.js';
import { isolate } from '../text/isolate.js';
import { Icon } from '../ui/icon.js';
import { Logo } from '../ui/logo.js';
import { Facts } from '../ui/page.js';

interface PreviewProps {
  organization?: Organization;
  did?: string;
  details?: Partial<Details>;
}

function WalletPreview({ organization, did, details = {} }: PreviewProps): ReactNode {
  return (
    <section className="card stack wallet" aria-labelledby="wallet-preview">
      <h2 className="eyebrow" id="wallet-preview">
        What wallets will show
      </h2>
      {organization ? (
        <>
          <div className="titles">
            <Logo large src={details.logo || (organization.image ?? undefined)} name={organization.name} />
            <div>
              <h3>{isolate(organization.name)}</h3>
              <p className="hint">{isolate(organization.legalName)}</p>
            </div>
          </div>
          <Facts
            facts={{
              Webpage: organization.homepage,
              DID: did && <code className="clamped">{did}</code>,
              'Validity window': describeWindow(details),
            }}
          />
        </>
      ) : (
        <p className="hint">The name, logo and webpage of the organization that you choose.</p>
      )}
    </section>
  );
}

/** The steps, with the preview beside them. */
export function StepsLayout({ children, ...preview }: PreviewProps & { children: ReactNode }): ReactNode {
  return (
    <div className="with-aside">
      <div className="stack">{children}</div>
      <div className="stack sticky">
        <WalletPreview {...preview} />
        <p className="hint">
          <Icon name="lock" /> Your private key stays on your own computer. This page never asks for it.
        </p>
      </div>
    </div>
  );
}
