import type { Content } from '../credentials/content.js';
import { showsResaving } from '../credentials/decode-text.js';
import type { Credential } from '../credentials/read-credential.js';
import type { Holder } from '../records/issuer-record.js';
import { checkSignatures, type Signed } from '../signatures/check-signature.js';
import {
  readVouchedContexts,
  type ContextOptions,
  type ContextStore,
  type GivenContexts,
} from '../signatures/messages/contexts.js';
import { signatureInvalid } from '../signatures/messages/failures.js';
import { readGivenLists, type GivenStatusLists } from '../status/given-lists.js';
import { CheckFailure, passed, remark, runChecklist, type Progress } from '../verifier/checklist.js';
import { LOOKUP_CHECKS, type IssuerLookup, type Known } from '../verifier/issuer-lookup.js';
import { DEFAULT_TIMEOUT_MS } from '../verifier/registry-request.js';
import { readAt } from '../verifier/time.js';
import type { CheckName } from '../verifier/verification.js';
import { checkDates } from './check-dates.js';
import { checkKey, checkNotLeaked } from './check-key.js';
import { checkName } from './check-name.js';
import { proofsByIssuer } from './check-proofs.js';
import { checkStatus, type StatusSources } from './check-status.js';
import { checkDateOfIssue, datesOf, checkAnyHolder, checkHolder } from './check-holder.js';
import { allGenuine, describeVerdict } from './describe-verdict.js';
import { judgeFile, type CredentialFileVerification, type CredentialVerification } from './judge-file.js';
import { openLookup, type DateOptions, type LookupFor, type TrustOptions } from './verify-issuer.js';

const NOTICE = 'A file can be copied, so this does not show that whoever sent it is the person whom it names.';
const CHECKS: CheckName[] = [
  'credential_issuer',
  ...LOOKUP_CHECKS,
  'credential_signature',
  'issuer_name',
  'window',
  'credential_key',
  'credential_dates',
  'credential_status',
];

export interface CredentialOptions extends DateOptions {
  /** False leaves the status unread, and the summary says so. */
  status?: boolean;
  /** Lists to use instead of fetching them. */
  statusLists?: GivenStatusLists;
  /** JSON-LD contexts that the caller vouches for, by URL. */
  contexts?: GivenContexts;
  contextStore?: ContextStore;
  /** In Node.js: the hosts that a status list may be fetched from although their address is not public. */
  allowPrivateHosts?: readonly string[];
}

/** What the credentials of one file share. */
interface Session {
  lookup: IssuerLookup;
  at?: Date;
  contexts: ContextOptions;
  status?: Omit<StatusSources, 'authenticate' | 'onMissing'>;
  file: Uint8Array | string;
}

/** `trusted` means that this very file was signed with a key that the organization proved, and is in force. */
export function verifyCredential(
  file: Uint8Array | string,
  options: TrustOptions & CredentialOptions,
): Promise<CredentialFileVerification> {
  return verifyCredentialWith((subjects) => openLookup(options, subjects), file, options);
}

export function verifyCredentialWith(
  lookupFor: LookupFor,
  file: Uint8Array | string,
  options: TrustOptions & CredentialOptions,
): Promise<CredentialFileVerification> {
  return judgeFile(file, {
    notice: NOTICE,
    allTrusted: allGenuine,
    prepare(dids) {
      let session: Promise<Session> | undefined;
      return (credential) => judgeCredential(credential, (session ??= openSession(lookupFor, dids, file, options)));
    },
  });
}

async function openSession(
  lookupFor: LookupFor,
  dids: string[],
  file: Uint8Array | string,
  options: TrustOptions & CredentialOptions,
): Promise<Session> {
  const offline = 'snapshot' in options;
  const { fetch, timeoutMs = DEFAULT_TIMEOUT_MS } = 'snapshot' in options ? {} : options;
  const given = await readGivenLists(options.statusLists);
  const { allowPrivateHosts } = options;
  return {
    lookup: lookupFor([...dids, ...given.flatMap(({ list }) => list.issuer ?? [])]),
    at: readAt(options.at),
    contexts: {
      vouched: readVouchedContexts(options.contexts),
      store: options.contextStore,
      offline,
      fetch,
      timeoutMs,
    },
    status: options.status === false ? undefined : { given, offline, fetched: new Map(), timeoutMs, allowPrivateHosts },
    file,
  };
}

async function judgeCredential(credential: Credential, opening: Promise<Session>): Promise<CredentialVerification> {
  let signed: Signed | undefined;
  let missingStatusList: string | undefined;
  const result = await runChecklist(CHECKS, async (progress) => {
    const session = await opening;
    const { known, signatures } = await authenticate(credential, session, progress);
    // A holder can drop any proof of a set, so one that passes is as good as all.
    signed =
      signatures.find((one) => passes(() => checkInForce(one, known, session.at, { findings: {} }))) ?? signatures[0];
    const holder = checkInForce(signed, known, session.at, progress);
    progress.findings.credential_status = await checkStatus(
      signed.content,
      session.status && {
        ...session.status,
        authenticate: (list) => authenticateList(list, known.record.sub, holder, session),
        onMissing: (url) => (missingStatusList ??= url),
      },
    );
  });
  return { ...describeVerdict(result, credential, signed), missingStatusList };
}

async function authenticate(credential: Credential, { lookup, contexts, file }: Session, progress: Progress) {
  const { did, proofs } = proofsByIssuer(credential);
  progress.findings.credential_issuer = passed(`The credential and its proof both name ${did}.`);
  const known = await lookup(did, progress);
  checkAnyHolder(known);
  const keys = known.record.keys.map(({ jwk }) => jwk).reverse();
  const signatures = await checkSignatures(credential, proofs, keys, contexts).catch((error: unknown) => {
    if (!(error instanceof CheckFailure) || error.outcome !== 'signature_invalid' || !showsResaving(file)) throw error;
    throw signatureInvalid(
      'The signature does not match, and the file was changed in saving: its text is not in the encoding that it was ' +
        'issued in. Ask for the original download, not a copy saved from an editor.',
    );
  });
  const others = credential.proofs.length - signatures.length;
  const holds = 'The signature holds under a key that the registry has for this issuer.';
  progress.findings.credential_signature =
    others > 0 ? remark(`${holds} Not every other signature in the file counts.`) : passed(holds);
  return { known, signatures };
}

function checkInForce({ key, content }: Signed, known: Known, at: Date | undefined, progress: Progress): Holder {
  const { record } = known;
  const { findings } = progress;
  // First, since a thief chooses the dates too.
  checkNotLeaked(key, record);
  const dates = datesOf(content, at);
  const holder = checkHolder(known, dates, progress);
  findings.issuer_name = checkName(content, holder);
  findings.window = checkDateOfIssue(record, holder, dates);
  findings.credential_key = checkKey(key, record, holder, dates);
  findings.credential_dates = checkDates(content, at);
  return holder;
}

/** A list tells the status now, whatever time the caller asks about. */
async function authenticateList(list: Credential, did: string, owner: Holder, session: Session): Promise<Content> {
  const { known, signatures } = await authenticate(list, { ...session, file: '' }, { findings: {} });
  const check = ({ key, content }: Signed): void => {
    const holder = checkHolder(known, content, { findings: {} });
    if (owner.ctid ? holder.ctid !== owner.ctid : known.record.sub !== did) {
      throw signatureInvalid(`It is signed by ${known.record.sub} for another organization.`);
    }
    checkKey(key, known.record, holder, content);
    checkDates(content, undefined);
  };
  const signed = signatures.find((one) => passes(() => check(one))) ?? signatures[0];
  check(signed);
  return signed.content;
}

function passes(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof CheckFailure) return false;
    throw error;
  }
}
