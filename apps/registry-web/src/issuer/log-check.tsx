import { verifyIssuer } from '@app/federation';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Notice } from '../ui/notice.js';
import { Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';

export function LogCheck({ did }: { did: string }): ReactNode {
  const query = useQuery({
    queryKey: ['log check', did],
    queryFn: () => verifyIssuer(did, { registry: location.origin, requireLog: true }),
  });
  return (
    <Section
      title="Transparency log"
      lead={
        <>
          Every change goes into a <Link to="/transparency">public log</Link>. Your browser checks the signed record
          against it.
        </>
      }
    >
      <Loaded query={query}>
        {({ outcome, summary, checks }) => {
          const check = checks.find(({ name }) => name === 'log');
          if (check?.status === 'passed')
            return (
              <Notice tone="good" title="In the log.">
                {check.detail}
              </Notice>
            );
          return outcome === 'not_authentic' ? (
            <Notice tone="bad" title="The log does not bear this out.">
              {summary}
            </Notice>
          ) : (
            <Notice tone="caution" title="The log could not be checked.">
              {summary}
            </Notice>
          );
        }}
      </Loaded>
    </Section>
  );
}
