import type { ReactNode } from 'react';
import { type Details, DetailsFields } from '../issuer/details-fields.js';
import { Checkbox } from '../ui/choice.js';
import type { Plan } from './plan.js';
import type { Draft } from './use-draft.js';

interface TermsFieldsProps {
  kind: Plan['kind'];
  draft: Draft<Details>;
  restore: boolean;
  onRestore: (restore: boolean) => void;
}

/** The draft as the API takes it. */
export function termsOf(kind: Plan['kind'], { validFrom, validUntil, logo }: Details): Partial<Details> {
  if (kind === 'add-keys') return {};
  return { validFrom: validFrom || undefined, validUntil: validUntil || undefined, logo: logo || undefined };
}

/** What the registrar fills in, whether they submit the registration or hand it over. */
export function TermsFields({ kind, draft, restore, onRestore }: TermsFieldsProps): ReactNode {
  if (kind === 'add-keys')
    return <p>This DID is already registered. Its dates, logo and other keys stay as they are.</p>;
  return (
    <>
      <p className="hint">Dates and logo are optional, and you can change them later.</p>
      <DetailsFields value={draft.value} onChange={draft.change} />
      {kind === 'restore' && (
        <Checkbox
          required
          label="Restore this DID"
          hint="It was revoked. Registering it again makes wallets trust it once more."
          checked={restore}
          onChange={onRestore}
        />
      )}
    </>
  );
}
