import type { VerificationMethod } from '@app/did';
import type { Reason } from '../../platform/events/justification.js';
import type { IssuerKey, Warning } from '../../registration/issuers/entities.js';
import type { NewWarning } from '../../registration/issuers/warnings.js';

const NOTICE_MS = 30 * 86_400_000;

/** What a check asks to be changed. */
export interface Findings {
  retire: { keys: IssuerKey[]; reason: Reason }[];
  raise: NewWarning[];
  clear: Warning[];
}

export interface Standing {
  /** Every key that was proven for the DID. */
  keys: IssuerKey[];
  warnings: Warning[];
}

interface LoadedDocument {
  methods: VerificationMethod[];
  /** The keys that were proven before it was fetched. It says nothing about a later one. */
  earlierProofIds: Set<string>;
}

export function isEmpty({ retire, raise, clear }: Findings): boolean {
  return retire.length + raise.length + clear.length === 0;
}

/** An outage alone never removes anything. */
export function findingsOfOutage({ warnings }: Standing, cause: string): Findings {
  const detail = `The DID document keeps failing to load, so verifiers may fail too. No key was removed. ${cause}`;
  return { retire: [], raise: notYetRaised([{ code: 'unreachable', subject: '', detail }], warnings), clear: [] };
}

/** Keys are compared by thumbprint, so a key that only moved to another id stays. */
export function findingsOfDocument({ keys, warnings }: Standing, document: LoadedDocument, now: Date): Findings {
  const usable = new Map(document.methods.flatMap((method) => (method.usable ? [[method.thumbprint, method.id]] : [])));
  const departures = keys
    .filter((key) => document.earlierProofIds.has(key.proofId) && !usable.has(key.thumbprint))
    .flatMap((key) => departureOf(key, document.methods) ?? []);
  const kept = keys.filter((key) => !key.retiredAt && !departures.some((departure) => departure.key === key));
  const unproven = [...usable].filter(([thumbprint]) => !kept.some((key) => key.thumbprint === thumbprint));
  const moved = kept.flatMap((key) => movedWarning(key, document.methods, usable.get(key.thumbprint)) ?? []);

  const isMended = ({ code, subject, raisedAt }: Warning): boolean => {
    if (code === 'key_unproven') return !unproven.some(([thumbprint]) => thumbprint === subject);
    if (code === 'key_moved') return !moved.some((warning) => warning.subject === subject);
    if (code !== 'key_gone' && code !== 'key_replaced') return code === 'unreachable';
    return usable.has(subject) || (kept.length > 0 && now.getTime() - raisedAt.getTime() > NOTICE_MS);
  };
  return {
    retire: [...new Set(departures.map(({ reason }) => reason))].map((reason) => ({
      reason,
      keys: departures.filter((departure) => departure.reason === reason).map(({ key }) => key),
    })),
    raise: notYetRaised(
      [...departures.map(({ warning }) => warning), ...unproven.map(unprovenWarning), ...moved],
      warnings,
    ),
    clear: warnings.filter(isMended),
  };
}

function departureOf(key: IssuerKey, methods: VerificationMethod[]) {
  const { verificationMethod: id, thumbprint: subject } = key;
  const departure = (reason: Reason, code: Warning['code'], detail: string) => ({
    key,
    reason,
    warning: { code, subject, detail },
  });
  const unusable = methods.filter((method) => !method.usable).find(({ thumbprint }) => thumbprint === subject);
  if (unusable?.exposed && key.retiredReason !== 'compromised') {
    return departure('compromised', 'key_gone', `The key of ${id} was retired as compromised. ${unusable.reason}`);
  }
  if (key.retiredAt) return undefined;
  if (methods.some((method) => method.usable && method.id === id)) {
    return departure(
      'superseded',
      'key_replaced',
      `The DID document has another key under ${id}, so the proven one was retired. Prove the new key if it is yours.`,
    );
  }
  const cause = (unusable ?? methods.filter((method) => !method.usable).find((method) => method.id === id))?.reason;
  const detail = cause
    ? `The key of ${id} can no longer be used, so it was retired. ${cause}`
    : `The key of ${id} is gone from the DID document, so it was retired. If that was a mistake, put it back and prove it again.`;
  return departure('retired', 'key_gone', detail);
}

/** Credentials name their key by id, and the statement has only the id that it was proven under. */
function movedWarning(key: IssuerKey, methods: VerificationMethod[], presentId?: string): NewWarning | undefined {
  const { verificationMethod: provenId, thumbprint: subject } = key;
  if (!presentId || methods.some(({ id, thumbprint }) => id === provenId && thumbprint === subject)) return undefined;
  const detail = `The key of ${provenId} now has the id ${presentId}. It stays proven, but credentials that name the new id fail until you register the key again.`;
  return { code: 'key_moved', subject, detail };
}

function unprovenWarning([subject, id]: [string, string]): NewWarning {
  const detail = `The DID document has a signing key that is not proven, ${id}. Prove it if it is yours; if not, remove it and secure the web server.`;
  return { code: 'key_unproven', subject, detail };
}

function notYetRaised(found: NewWarning[], standing: Warning[]): NewWarning[] {
  return found.filter(
    ({ code, subject }) => !standing.some((warning) => warning.code === code && warning.subject === subject),
  );
}
