import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Check } from '../api/types.js';
import { issuerPath } from '../paths/issuer-path.js';
import { methodName } from '../text/method-name.js';
import { Badge, Notice } from '../ui/notice.js';
import { OperatorContact } from '../ui/operator-contact.js';
import { Row } from '../ui/page.js';
import type { Plan } from './plan.js';

export function ResolvedDid({
  check,
  plan,
  onRecheck,
}: {
  check: Check;
  plan: Plan;
  onRecheck: () => void;
}): ReactNode {
  return (
    <>
      <ul className="rows" aria-label="Verification methods">
        {check.verificationMethods.map(({ id, usable, algorithm, reason }, index) => (
          <Row
            key={index}
            title={<code>{methodName(id)}</code>}
            aside={
              <Badge tone={usable ? 'good' : 'neutral'}>
                {plan.registered.includes(id) ? 'Registered' : usable ? 'Usable' : 'Not usable'}
              </Badge>
            }
          >
            {reason ?? `Signs with ${algorithm}`}
          </Row>
        ))}
      </ul>
      {check.warnings.map((warning) => (
        <Notice key={warning} tone="caution">
          {warning}
        </Notice>
      ))}
      {plan.obstacle && (
        <Notice tone="caution" role="alert">
          <p>
            {plan.obstacle} {check.issuer && <Link to={issuerPath(check.did)}>See its page.</Link>}
            {plan.forOperator && <OperatorContact />}
          </p>
          <button type="button" className="button small" onClick={onRecheck}>
            Check again
          </button>
        </Notice>
      )}
    </>
  );
}
