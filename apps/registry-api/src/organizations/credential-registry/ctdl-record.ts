import { createHash } from 'node:crypto';
import { parseCtid } from '@app/federation';
import { RegistryError } from '../../platform/problems/registry-error.js';
import { firstText, firstUrl, isNode, type JsonLdNode } from './json-ld.js';

export const MAX_RECORD_BYTES = 5 * 1024 * 1024;
const MAX_NAME_LENGTH = 500;
const ORGANIZATION_TYPE = /^(ceterms:|https?:\/\/purl\.org\/ctdl\/terms\/)((QA)?Credential)?Organization$/;

export interface OrganizationRecord {
  ctid: string;
  name: string;
  legalName: string | null;
  homepage: string | null;
  image: string | null;
  /** A CTDL life-cycle status in lower case, such as `active` or `ceased`. */
  lifeCycleStatus: string | null;
  /** SHA-256 of the record's bytes, in hexadecimal. */
  recordHash: string;
}

/** The nodes of a record that came as a resource, a graph or an envelope; undefined when it is not JSON. */
export function nodesOf(bytes: Uint8Array): JsonLdNode[] | undefined {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
  const resource = isNode(json) && isNode(json.decoded_resource) ? json.decoded_resource : json;
  return [isNode(resource) ? (resource['@graph'] ?? resource) : resource].flat().filter(isNode);
}

export function ctidOf(node: JsonLdNode): string | undefined {
  const ctid = node['ceterms:ctid'];
  return typeof ctid === 'string' ? parseCtid(ctid) : undefined;
}

/** Only the node with the CTID counts: a course's graph can mention an organization of the very same name. */
export function readOrganizationRecord(bytes: Uint8Array, ctid: string): OrganizationRecord {
  const nodes = nodesOf(bytes);
  if (!nodes) {
    throw new RegistryError(
      'credential_registry_unavailable',
      `The record of ${ctid} did not arrive as JSON in UTF-8. Try again later; if it lasts, tell the operator.`,
    );
  }
  const node = nodes.find((candidate) => ctidOf(candidate) === ctid);
  if (!node) {
    throw new RegistryError(
      'record_unusable',
      `The Credential Registry answered with a record that is not that of ${ctid}. Check the CTID, and try again later.`,
    );
  }
  checkIsOrganization(node, ctid);

  const name = firstText(node['ceterms:name']);
  const legalName = firstText(node['ceterms:legalName']);
  if (!name || Math.max(name.length, legalName?.length ?? 0) > MAX_NAME_LENGTH) {
    throw new RegistryError(
      'not_an_organization',
      `The record of ${ctid} needs a name of 1 to ${MAX_NAME_LENGTH} characters. Correct it in the Credential Registry.`,
      { field: 'ctid' },
    );
  }
  return {
    ctid,
    name,
    legalName,
    homepage: firstUrl(node['ceterms:subjectWebpage']),
    image: firstUrl(node['ceterms:image']),
    lifeCycleStatus: lifeCycleOf(node['ceterms:lifeCycleStatusType']),
    recordHash: createHash('sha256').update(bytes).digest('hex'),
  };
}

/** An alignment object's target, or the bare concept: `lifeCycle:Ceased`, in any case or as a full IRI. */
function lifeCycleOf(value: unknown): string | null {
  const inner = (entry: unknown, member: string) =>
    [entry].flat().map((one) => (isNode(one) && member in one ? one[member] : one))[0];
  const concept = inner(inner(value, 'ceterms:targetNode'), '@id');
  return (
    (typeof concept === 'string' && /life_?cycle[:/]([a-z]{1,30})$/i.exec(concept.trim())?.[1]?.toLowerCase()) || null
  );
}

function checkIsOrganization(node: JsonLdNode, ctid: string): void {
  const types = [node['@type']].flat().filter((type) => typeof type === 'string');
  if (types.some((type) => ORGANIZATION_TYPE.test(type))) return;
  throw new RegistryError(
    'not_an_organization',
    `${ctid} names a ${firstText(types)?.slice(0, 100) ?? 'record without a type'}, not an organization. Use the CTID of the organization itself.`,
    { field: 'ctid' },
  );
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
