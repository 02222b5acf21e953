import type { ReactNode } from 'react';
import type { Challenge } from '../api/types.js';
import { CodeBlock, JsonBlock } from '../ui/copy.js';
import { Disclosure } from '../ui/page.js';

/** The ways to sign a downloaded challenge without `ce`. */
export function OtherSigners({ payload, fileName }: { payload: Challenge; fileName: string }): ReactNode {
  return (
    <Disclosure summary="Sign with Python or another tool">
      <p className="hint">
        <a href="/downloads/sign-challenge.py">Download sign-challenge.py</a>. It takes Ed25519 keys, and needs the
        Python package <code>cryptography</code>.
      </p>
      <CodeBlock
        text={`python3 sign-challenge.py --challengeFile ${fileName} --privateKey issuer.key`}
        what="Python command"
      />
      <p className="hint">
        Or <a href="/downloads/sign.html">save the signing page</a>, and open it on a computer with no network.
      </p>
      <p className="hint">
        Or make a JWT with this payload. Its header needs <code>typ</code> JWT, your key’s <code>alg</code>, and as{' '}
        <code>kid</code> the payload’s <code>did</code>.
      </p>
      <JsonBlock value={payload} what="challenge" />
    </Disclosure>
  );
}
