import { type ReactNode, useState } from 'react';
import { prepareLogo } from './prepare-logo.js';
import { Field } from '../ui/field.js';
import { FilePicker } from '../ui/file-picker.js';
import { Logo } from '../ui/logo.js';
import { ErrorNotice } from '../ui/notice.js';

/** What an organization may say about its own issuer. Empty text is no value. */
export interface Details {
  validFrom: string;
  validUntil: string;
  logo: string;
}

const LAST_DAY = '9999-12-31';

export function DetailsFields({
  value,
  onChange,
}: {
  value: Details;
  onChange: (changes: Partial<Details>) => void;
}): ReactNode {
  const [logoError, setLogoError] = useState<Error | null>(null);

  function pickLogo(file: File): void {
    setLogoError(null);
    prepareLogo(file).then((logo) => onChange({ logo }), setLogoError);
  }

  return (
    <>
      <div className="halves">
        <Field
          type="date"
          label="Valid From"
          hint="The first day of credentials to trust."
          max={LAST_DAY}
          value={value.validFrom}
          onChange={(validFrom) => onChange({ validFrom })}
        />
        <Field
          type="date"
          label="Valid Until"
          hint="The last day. Both days count, in UTC."
          min={value.validFrom}
          max={LAST_DAY}
          value={value.validUntil}
          onChange={(validUntil) => onChange({ validUntil })}
        />
      </div>
      <FilePicker
        label="Logo"
        hint="PNG, JPEG, WebP or SVG. A large one is scaled down. Without one, wallets show the Credential Registry’s image."
        accept="image/*"
        onPick={pickLogo}
      >
        {value.logo && (
          <>
            <Logo src={value.logo} name="" />
            <button type="button" className="button small" onClick={() => onChange({ logo: '' })}>
              Remove logo
            </button>
          </>
        )}
      </FilePicker>
      <ErrorNotice error={logoError} />
    </>
  );
}
