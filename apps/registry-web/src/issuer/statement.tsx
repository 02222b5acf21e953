import { decodeJwt } from '@app/federation';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { CodeBlock, JsonBlock } from '../ui/copy.js';
import { Disclosure, Section } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { fetchSigned } from './fetch-signed.js';

async function fetchStatement(sub: string) {
  const jwt = await fetchSigned('federation_fetch', sub);
  return { jwt, ...decodeJwt(jwt) };
}

export function Statement({ did }: { did: string }): ReactNode {
  const statement = useQuery({ queryKey: ['statement', did], queryFn: () => fetchStatement(did) });
  return (
    <Section title="Signed statement" lead="What a wallet receives when it asks the registry about this DID.">
      <Loaded query={statement}>
        {({ jwt, header, claims }) => (
          <>
            <Disclosure summary="Decoded JSON">
              <JsonBlock value={claims} what="decoded statement" />
              <h3 className="eyebrow">JWT header</h3>
              <JsonBlock value={header} what="header" />
            </Disclosure>
            <Disclosure summary="Raw JWT">
              <CodeBlock text={jwt} what="raw statement" />
            </Disclosure>
          </>
        )}
      </Loaded>
    </Section>
  );
}
