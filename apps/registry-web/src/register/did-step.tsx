import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { UnfinishedRegistrations } from '../organizations/unfinished-registrations.js';
import { CeCommand } from '../ui/command.js';
import { Field } from '../ui/field.js';
import { Form } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Disclosure } from '../ui/page.js';
import { MakeKeyInBrowser } from './make-key-in-browser.js';
import { checkDid } from './queries.js';
import { registerPath } from '../paths/register-path.js';
import { Step } from './step.js';
import { useDraft } from './use-draft.js';

const GENERATE = ['iir', 'key', 'generate', '-o', 'issuer.key'];

export function DidStep({ ctid }: { ctid: string }): ReactNode {
  const draft = useDraft(ctid, { did: '', documentUrl: '' });
  const navigate = useNavigate();

  async function resolve(): Promise<void> {
    // People often hold the id of a verification method, which is the DID and a fragment.
    const check = await checkDid(ctid, draft.value.did.trim().replace(/(?<=.)#.*/, ''));
    draft.discard();
    await navigate(registerPath(ctid, check.did), { preventScrollReset: true });
  }

  function onMade(did: string, documentUrl?: string): void {
    // A did:web resolves only once its document is published, which may take days.
    if (documentUrl) return draft.change({ did, documentUrl });
    draft.discard();
    void navigate(registerPath(ctid, did), { preventScrollReset: true });
  }

  return (
    <Step number={2} state="current">
      <Form label="Resolve DID" run={resolve}>
        <Field
          code
          required
          label="DID"
          placeholder="did:web:college.example"
          hint="The did:web or did:key that your credentials name as their issuer."
          value={draft.value.did}
          onChange={(did) => draft.change({ did, documentUrl: '' })}
        />
        {draft.value.documentUrl && (
          <Notice role="status" title="Publish did.json, then resolve the DID.">
            The file that you saved belongs at <code>{draft.value.documentUrl}</code>. This browser remembers your DID
            until then.
          </Notice>
        )}
      </Form>
      <Disclosure summary="I do not have a DID yet">
        <p className="small">
          If a platform issues your credentials, ask it for yours. Otherwise make a key, and its DID with it. There is
          nothing to install, and the key never leaves your computer.
        </p>
        <MakeKeyInBrowser onMade={onMade} />
        <h3 className="eyebrow other-way">Or use a terminal</h3>
        <p className="small">This command makes a key and prints its did:key:</p>
        <CeCommand explained words={GENERATE} />
        <p className="small">
          A did:web lets you change keys later. This also writes the document to publish on your own site:
        </p>
        <CeCommand words={[...GENERATE, '--did-web', 'did:web:college.example']} />
      </Disclosure>
      <UnfinishedRegistrations ctid={ctid} />
    </Step>
  );
}
