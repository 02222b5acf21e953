import { fetchList } from '#fetch-list';
import type { Content } from '../credentials/content.js';
import type { Credential } from '../credentials/read-credential.js';
import { excerpt } from '../encoding/json.js';
import { isSet } from '../status/bitstring.js';
import { readList, type GivenList } from '../status/given-lists.js';
import type { ListRequest } from '../status/list-request.js';
import { readStatusEntry, statusUnknown, type StatusEntry } from '../status/status-entry.js';
import { CheckFailure, passed, remark, type Finding } from '../verifier/checklist.js';
import { utcDate } from '../verifier/time.js';

const MAX_ENTRIES = 16;
export const STATUS_NOT_CHECKED = 'Whether it has been revoked was not checked.';

export interface StatusSources extends ListRequest {
  given: readonly GivenList[];
  offline: boolean;
  /** The credentials of one file often share a list. */
  fetched: Map<string, Promise<Credential>>;
  /** Gives what the list's signature covers, if it speaks for the credential's issuer. Throws a CheckFailure. */
  authenticate(list: Credential): Promise<Content>;
  onMissing(url: string): void;
}

export async function checkStatus({ statuses }: Content, sources: StatusSources | undefined): Promise<Finding> {
  if (statuses.length === 0) return passed('It names no status list, so its issuer cannot revoke it.');
  if (!sources) return remark(STATUS_NOT_CHECKED);
  if (statuses.length > MAX_ENTRIES) throw statusUnknown(`It names more than ${MAX_ENTRIES} status lists.`);

  const results = await Promise.allSettled(statuses.map((status) => checkEntry(status, sources)));
  const failures = results.flatMap((result) => (result.status === 'rejected' ? [result.reason as Error] : []));
  // One list's "revoked" is final, whatever the others say or fail to say.
  const withOutcome = (outcome: string) => failures.find((error) => (error as CheckFailure).outcome === outcome);
  const failure = withOutcome('revoked') ?? withOutcome('suspended') ?? failures[0];
  if (failure) throw failure;

  const findings = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const detail = [...new Set(findings.map((finding) => finding.detail))].join(' ');
  return findings.some(({ status }) => status === 'remark') ? remark(detail) : passed(detail);
}

async function checkEntry(status: unknown, sources: StatusSources): Promise<Finding> {
  const entry = readStatusEntry(status);
  if (!entry) return passed('One of its status entries only informs, and was not read.');
  const given = sources.given.find(({ url }) => url === entry.url);
  if (!given && sources.offline) return remark(STATUS_NOT_CHECKED);

  const list = await sources.authenticate(given?.list ?? (await fetched(entry, sources))).catch((error: unknown) => {
    if (!(error instanceof CheckFailure)) throw error;
    throw statusUnknown(`Its status list cannot be relied on. Of the list: ${error.message}`);
  });
  if (given?.byOwnId && list.id !== entry.url) throw statusUnknown('The status list that was given is another one.');

  const date = list.signedAt ?? list.issuedAt;
  const source = given
    ? `the status list that was given, ${date ? `dated ${utcDate(date)}` : 'which has no date'}`
    : 'its status list';
  const outcome = entry.purpose === 'revocation' ? 'revoked' : 'suspended';
  if (await isSet(list.subject, entry)) {
    throw new CheckFailure('credential_status', outcome, `The issuer has ${outcome} it, by ${source}.`);
  }
  const detail = `It is not ${outcome}, by ${source}.`;
  if (!given) return passed(detail);
  // An issuer has many lists, and a holder could hand over one on which this place is clear.
  const isAnother = list.id !== undefined && list.id !== entry.url;
  return remark(
    isAnother
      ? `${detail} That list calls itself ${excerpt(list.id)}; make sure that it came from ${excerpt(entry.url)}.`
      : detail,
  );
}

async function fetched({ url }: StatusEntry, sources: StatusSources): Promise<Credential> {
  const { timeoutMs, allowPrivateHosts } = sources;
  const list = sources.fetched.get(url) ?? fetchList(url, { timeoutMs, allowPrivateHosts }).then(readList);
  sources.fetched.set(url, list);
  try {
    return await list;
  } catch (error) {
    sources.onMissing(url);
    const cause = error instanceof CheckFailure ? 'What is there is not a status list.' : (error as Error).message;
    throw statusUnknown(`Its status list could not be had from ${excerpt(url)}. ${cause}`);
  }
}
