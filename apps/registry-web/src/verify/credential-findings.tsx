import { type CredentialFileVerification, type CredentialVerification, isByIssuer } from '@app/federation';
import { Fragment, type ReactNode } from 'react';
import { isolateWithin } from '../text/isolate.js';
import { FilePicker } from '../ui/file-picker.js';
import { Notice } from '../ui/notice.js';
import { OutsideLink } from '../ui/outside-link.js';
import { Findings, utcDay } from './findings.js';
import { Verdict } from './verdict.js';

interface Props {
  result: CredentialFileVerification;
  onStatusList: (url: string, file: File) => void;
}

export function CredentialFindings({ result: { credentials, outcome, notice }, onStatusList }: Props): ReactNode {
  return (
    <>
      {credentials.map((one, index) => (
        <Fragment key={index}>
          {credentials.length > 1 && (
            <>
              <h2>
                Credential {index + 1} of {credentials.length}
              </h2>
              <Verdict result={one} />
            </>
          )}
          {one.remarks?.map((remark) => (
            <Notice key={remark} tone="caution" title={isolateWithin(remark)} />
          ))}
          {one.missingStatusList && <StatusListOffer url={one.missingStatusList} onStatusList={onStatusList} />}
          <SignedFacts result={one} />
        </Fragment>
      ))}
      {outcome === 'trusted' && <p className="hint">{notice}</p>}
    </>
  );
}

function SignedFacts({ result }: { result: CredentialVerification }): ReactNode {
  const { name, learner, issuedAt, validUntil } = result.credential;
  return (
    <Findings
      result={isByIssuer(result) ? result : { ...result, issuer: undefined }}
      facts={{
        Credential: name,
        'Issued to': learner,
        'Issued on': issuedAt && utcDay(issuedAt),
        'Valid until': validUntil && utcDay(validUntil),
      }}
    />
  );
}

function StatusListOffer({ url, onStatusList }: { url: string } & Pick<Props, 'onStatusList'>): ReactNode {
  return (
    <div className="card stack">
      <p>
        You can finish the check yourself: <OutsideLink href={url}>open the status list</OutsideLink>, save it, and give
        it here.
      </p>
      <FilePicker
        label="Status list file"
        hint="Take it from that address, not from the credential’s holder: an old list hides a revocation."
        onPick={(file) => onStatusList(url, file)}
      />
    </div>
  );
}
